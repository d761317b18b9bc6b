// Writes each sample that ships as STEP too again from its document: tsx scripts/export-samples.ts
import { readFileSync, writeFileSync } from "node:fs";
import { startKernel } from "../core/kernel/kernel";
import { withWorkpiece } from "../core/model/build";
import { readDocument } from "../core/model/document";

const kernel = await startKernel();
for (const name of ["pocketed-plate", "drive-shaft", "multi-clamp-block"]) {
  const file = `samples/${name}.facetree`;
  const step = withWorkpiece(kernel, file, readDocument(file, readFileSync(file)), (part) => part.export("step"));
  writeFileSync(`samples/${name}.step`, step);
}
