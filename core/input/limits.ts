import { InputError } from "./errors";

export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** Read as expressions, TEC-REP text takes about ten times its size in memory. */
export const MAX_TEC_REP_BYTES = 128 * 2 ** 20;
export const MAX_FACES = 50_000;
export const MAX_STEP_NESTING = 200;

export function checkFileSize(file: string, bytes: number, state = "is"): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    "too-large",
    { file },
    `the file ${state} larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
  );
}

export function checkTecRepSize(file: string, bytes: number): void {
  if (bytes <= MAX_TEC_REP_BYTES) return;
  throw new InputError(
    "too-large",
    { file },
    `the graph is larger than the limit of ${MAX_TEC_REP_BYTES / 2 ** 20} MB`,
  );
}

export function checkFaceCount(file: string, faces: number): void {
  if (faces <= MAX_FACES) return;
  const reason = `the part has more than the limit of ${MAX_FACES.toLocaleString("en")} faces: export fewer bodies at a time`;
  throw new InputError("too-many-faces", { file }, reason);
}
