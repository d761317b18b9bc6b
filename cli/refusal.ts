import { InputError } from "../core/input/errors";
import { print } from "./output";

export interface Refusal {
  file: string;
  error: { code: string; message: string };
}

/** What `--json` prints for a file that is refused. */
export const refusal = (file: string, { code, message }: InputError): Refusal => ({ file, error: { code, message } });

/** Whatever went wrong with one file of many. */
export function refusalFor(file: string, error: unknown): Refusal {
  if (error instanceof InputError) return refusal(file, error);
  const cause = error instanceof Error ? error.stack : String(error);
  const reason = `Facetree itself failed on this file. Please report this: ${cause}`;
  return refusal(file, new InputError("internal", { file }, reason));
}

export const printRefusal = (file: string, error: InputError) => print(`${JSON.stringify(refusal(file, error))}\n`);
