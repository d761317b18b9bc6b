/** A modelling operation that cannot be done. Its message is for the user. */
export class ModellingError extends Error {
  override readonly name = "ModellingError";
}
