import { unlessDamaged } from "./entity";
import type { Exchange } from "./exchange";
import { byAttribute } from "./relations";

/** Documents that say something of a part, but do not hold its shape. */
const PAPERS = /\.(pdf|docx?|txt|xlsx?|html?|png|jpe?g|tiff?|dwg|dxf)$/i;
const FILE_NAME = /\.\w{2,12}$/;

/** For each product definition that refers to a file, that file's name as it is written. */
export function externalFiles(exchange: Exchange): Map<number, string> {
  const files = new Map<number, string>();
  if (exchange.idsOf("DOCUMENT_FILE", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS").length === 0) return files;
  const locations = byAttribute(exchange.allSound("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"), 3);
  const note = (definitions: number[], document: number) =>
    unlessDamaged(() => {
      const located = locations.of(document).flatMap((location) => {
        const [name, source] = [location.text(0), location.entity(2).text(0)];
        if (FILE_NAME.test(name)) return source && !FILE_NAME.test(source) ? `${source}/${name}` : name;
        return source;
      });
      const own = exchange.get(document);
      const name = [...located, own.text(0), own.text(1)].find((text) => FILE_NAME.test(text) && !PAPERS.test(text));
      if (name) for (const id of definitions) if (!files.has(id)) files.set(id, name);
    });
  for (const reference of exchange.allSound("APPLIED_DOCUMENT_REFERENCE"))
    for (const document of reference.ids(0))
      if (exchange.typeOf(document) === "DOCUMENT_FILE") note(reference.ids(2), document);
  for (const definition of exchange.allSound("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"))
    for (const document of definition.ids(4)) note([definition.id], document);
  return files;
}

/**
 * Where a file that `from` refers to is looked for, as a path from the assembly's folder. A path that is absolute, or
 * leads out of that folder, is one of the exporter's machine, so only its last name counts.
 */
export function pathOfReference(name: string, from: string): string {
  const folder = from.split("/").slice(0, -1);
  const written = name.split(/[\\/]+/);
  const beside = [...folder, written[written.length - 1]].join("/");
  if (written[0] === "" || written.some((step) => step.includes(":"))) return beside.replace(/[^/]*:/g, "");
  const steps = [...folder];
  for (const step of written) {
    if (step === ".." && steps.pop() === undefined) return beside;
    if (step !== ".." && step !== ".") steps.push(step);
  }
  return steps.join("/");
}
