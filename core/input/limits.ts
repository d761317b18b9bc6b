import { InputError, type Place } from "./errors";

export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** Read as expressions, TEC-REP text takes about ten times its size in memory. */
export const MAX_TEC_REP_BYTES = 128 * 2 ** 20;
export const MAX_FACES = 50_000;
/** Of parts and subassemblies, counting each place where one is used. */
const MAX_INSTANCES = 50_000;
/** Of brackets, elements or includes, in every format. */
export const MAX_NESTING = 200;
/** The longest edge that is accepted, in millimetres: ten kilometres. */
export const LONGEST_EDGE = 1e7;
const MAX_GRAMMAR_BYTES = 5_000_000;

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

export function checkGrammarSize(file: string, bytes: number): void {
  if (bytes <= MAX_GRAMMAR_BYTES) return;
  throw new InputError("too-large", { file }, `a grammar file may have at most ${MAX_GRAMMAR_BYTES / 1e6} MB`);
}

export function checkFaceCount(file: string, faces: number): void {
  if (faces <= MAX_FACES) return;
  const reason = `the part has more than the limit of ${MAX_FACES.toLocaleString("en")} faces: export fewer bodies at a time`;
  throw new InputError("too-many-faces", { file }, reason);
}

export function checkInstanceCount(file: string, instances: number): void {
  if (instances <= MAX_INSTANCES) return;
  const reason = `the assembly has more than the limit of ${MAX_INSTANCES.toLocaleString("en")} instances: export fewer parts at a time`;
  throw new InputError("too-many-instances", { file }, reason);
}

export const tooDeep = (place: Place, what = "brackets"): InputError =>
  new InputError("too-deep", place, `${what} nest deeper than ${MAX_NESTING} levels`);

/** A stray digit makes such an edge, and healing or meshing it would never end. */
export function checkExtent(file: string, edges: readonly { length: number }[]): void {
  if (edges.every(({ length }) => length < LONGEST_EDGE)) return;
  const reason = `the geometry is damaged: an edge is longer than ${LONGEST_EDGE / 1e6} km. Export the file again`;
  throw new InputError("damaged", { file }, reason);
}
