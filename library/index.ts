// The package's public entry. Its declarations ship, so the files that they name are imported with their endings.
import { fileURLToPath } from "node:url";
import { InputError } from "../core/input/errors.js";
import type { Report } from "../core/recognition/report.js";
import { recognizeInChild } from "./children";

export type {
  AttributeValue,
  FaceReport,
  FeatureReport,
  Reading,
  Report,
  TreeNode,
} from "../core/recognition/report.js";
export { InputError };

export interface RecognizeOptions {
  /** `"milling"`, `"turning"`, `"sheet"` or the path of a `.gg` file. Left out, it is chosen for each body. */
  grammar?: string | undefined;
  /** What the report and errors call a part that is given as bytes. A document's name must end in `.facetree`. */
  name?: string | undefined;
  /** The `key`s of alternative readings that are to win. */
  prefer?: readonly string[] | undefined;
  /** Whether the report gives the solids of each blank, of what each feature removes, and of the rest. */
  volumes?: boolean | undefined;
}

/** A `file:` URL. Only its shape is named, so that these types need neither Node's nor the DOM's. */
type FileUrl = { readonly href: string };

function sourceOf(part: string | FileUrl | Uint8Array | ArrayBuffer, name: string) {
  if (typeof part === "string") return { file: part };
  if (part instanceof Uint8Array) return { file: name, bytes: part };
  if (part instanceof ArrayBuffer) return { file: name, bytes: new Uint8Array(part) };
  if (typeof part?.href === "string") return { file: fileURLToPath(part.href) };
  throw new TypeError("The part must be a path, a file: URL or bytes.");
}

/**
 * Finds the machining features of a STEP, TEC-REP or `.facetree` file, given by its path or its bytes. The work is done
 * in another process, and calls that overlap share the cores. A part or grammar that is refused gives an `InputError`.
 */
export async function recognize(
  part: string | FileUrl | Uint8Array | ArrayBuffer,
  { grammar, name = "part", prefer, volumes }: RecognizeOptions = {},
): Promise<Report> {
  const answer = await recognizeInChild({ ...sourceOf(part, name), grammar, prefer, volumes, folder: process.cwd() });
  if ("report" in answer) return answer.report;
  throw "fault" in answer ? answer.fault : new InputError(answer.code, answer.place, answer.reason);
}
