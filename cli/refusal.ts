import type { InputError } from "../core/input/errors";
import { print } from "./output";

export interface Refusal {
  file: string;
  error: { code: string; message: string };
}

/** What `--json` prints for a file that is refused. */
export const refusal = (file: string, { code, message }: InputError): Refusal => ({ file, error: { code, message } });

export const printRefusal = (file: string, error: InputError) => print(`${JSON.stringify(refusal(file, error))}\n`);
