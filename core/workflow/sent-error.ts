import { InputError } from "../input/errors";

/** An error as plain data, since its class is lost on the way to another process. */
export interface SentError {
  message: string;
  /** Set if it was an `InputError`. */
  input?: Pick<InputError, "code" | "place" | "reason">;
}

export function sentError(error: unknown): SentError {
  if (!(error instanceof InputError)) return { message: error instanceof Error ? error.message : String(error) };
  const { message, code, place, reason } = error;
  return { message, input: { code, place, reason } };
}

export const receivedError = ({ message, input }: SentError): Error =>
  input ? new InputError(input.code, input.place, input.reason) : new Error(message);
