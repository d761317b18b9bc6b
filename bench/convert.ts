// npx tsx bench/convert.ts FILE...
// Converts each STEP part, changes one of its features' sizes by a tenth, and looks for the feature at its new size.
// A .facetree file is taken as converted already. The size, and whether it grows, are drawn with a fixed seed.
import { convert } from "../core/conversion/convert";
import { faultOfChange, featureSizes } from "../core/conversion/test-support";
import { Random } from "../core/geometry/random";
import { readDocument } from "../core/model/document";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import { GrammarLibrary } from "../core/recognition/library";
import { loadGrammarFile } from "../node/grammar-files";
import { kernels } from "../node/kernel";
import { readBytes } from "../node/read-part";

const grammars = new GrammarLibrary(loadGrammarFile);
const random = new Random(Number(process.env.SEED ?? 1));
const faults: (string | undefined)[] = [];

for (const name of process.argv.slice(2)) {
  const bytes = readBytes(name);
  const document = DOCUMENT_FILE_NAME.test(name)
    ? readDocument(name, bytes)
    : (await convert({ name, bytes }, {}, { kernels, grammars })).document;
  const sizes = featureSizes(document);
  if (sizes.length === 0) {
    console.log(`${document.name}: no feature has a size to change`);
    continue;
  }
  const [size, factor] = [sizes[Math.floor(random.next() * sizes.length)], random.next() < 0.5 ? 0.9 : 1.1];
  const fault = faultOfChange(await kernels.get(), grammars, document, size, factor);
  faults.push(fault);
  console.log(`${document.name}: ${size} × ${factor}: ${fault ?? "found"}`);
}
console.log(
  `${faults.filter((fault) => !fault).length} of ${faults.length} changes rebuild, and are recognized at their new size`,
);
