import type { NamedBytes } from "../input/bytes";
import { openPartFile } from "../input/open";
import { decodeText } from "../input/text";
import type { ModelDocument } from "./document";
import type { Picks } from "./operations/fields";

/** The file that a document holds, if it does nothing to it. */
export function loneImportOf({ steps, rollback }: ModelDocument): Picks["file"] | undefined {
  const [first] = steps;
  return first.type === "import" && steps.length === 1 && rollback === undefined ? first.file : undefined;
}

/** Any file that can be read as a part, with those that it refers to, as an import step keeps it. */
export function keptFile(file: NamedBytes & { referred?: NamedBytes[] }): Picks["file"] {
  const kept = ({ name, bytes }: NamedBytes) => ({ name, text: decodeText(openPartFile(name, bytes).content) });
  return { ...kept(file), ...(file.referred?.length && { referred: file.referred.map(kept) }) };
}
