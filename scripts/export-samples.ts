// Writes the samples that have sources again, STEP from documents and the geom from its folder:
// tsx scripts/export-samples.ts
import { readFileSync, writeFileSync } from "node:fs";
import { writeGeom } from "../core/generation/instancer/geom";
import { startKernel } from "../core/kernel/kernel";
import { withWorkpiece } from "../core/model/build";
import { readDocument } from "../core/model/document";
import { loadGeom, loadGeomFolder } from "../node/geom-files";

const standard = loadGeom();
writeFileSync("samples/street.geom", writeGeom(loadGeomFolder("samples/street-geom", standard), standard));

const kernel = await startKernel();
for (const name of ["pocketed-plate", "drive-shaft", "multi-clamp-block", "sheet-bracket"]) {
  const file = `samples/${name}.facetree`;
  const step = withWorkpiece(kernel, file, readDocument(file, readFileSync(file)), (part) => part.export("step"));
  writeFileSync(`samples/${name}.step`, step);
}
