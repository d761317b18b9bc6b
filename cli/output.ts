import { once } from "node:events";
import type { InputError } from "../core/input/errors";

/** Writes to standard output, and waits while a slow reader catches up. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export interface Refusal {
  file: string;
  error: { code: string; message: string };
}

/** What `--json` prints for a file that is refused. */
export const refusal = (file: string, { code, message }: InputError): Refusal => ({ file, error: { code, message } });

export const printRefusal = (file: string, error: InputError) => print(`${JSON.stringify(refusal(file, error))}\n`);
