export interface Place {
  file: string;
  /** Both count from 1. */
  line?: number;
  column?: number;
}

/** A refusal of the user's input. Its message names the file, the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `code` is a stable kebab-case word for scripts. */
  constructor(
    readonly code: string,
    readonly place: Place,
    readonly reason: string,
  ) {
    super(`${[place.file, place.line, place.column].filter((part) => part !== undefined).join(":")}: ${reason}`);
  }
}
