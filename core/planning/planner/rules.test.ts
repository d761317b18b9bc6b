import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generatedPart } from "../../generation/test-support";
import { deriveGraph } from "../../kernel/part";
import { kernel, partOf } from "../../kernel/test-parts";
import { readDocumentPart } from "../../model/build";
import { EXAMPLES } from "../../recognition/examples";
import { faultsOf, planned, shopWith } from "../test-support";

const examples = Object.values(EXAMPLES).flatMap((group) => Object.entries(group));
// The dovetail of the examples has an angle for which no cutter is sold.
const shop = shopWith("(add-tools dovetail-cutter hss (diameter angle neck reach flutes) (25 59 10 22 8))");

test.each(examples)("%s is planned, and alike however the part lies", (sort, [, make]) => {
  const shape = make();
  const part = planned(shape, { shop });
  expect(faultsOf(part)).toEqual([]);
  expect(
    part.plan.unplanned.map(({ reason }) => reason),
    sort,
  ).toEqual(sort === "VOID" ? ["It is sealed in, so no tool gets to it."] : []);
  expect(part.operations.length).toBeGreaterThan(0);
  const moved = planned(shape.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31), { shop });
  const names = ({ operations }) => operations.map(({ operation }) => operation).sort();
  expect([moved.plan.setups.length, names(moved)]).toEqual([part.plan.setups.length, names(part)]);
});

test.each(readdirSync("samples").filter((name) => name.endsWith(".facetree")))(
  "%s is planned in full",
  async (name) => {
    const bytes = readFileSync(`samples/${name}`);
    const graph = deriveGraph(await readDocumentPart(name, bytes, async () => kernel, { mesh: false }));
    for (const material of ["aluminium", "mild-steel", "stainless"]) {
      const part = planned(graph, { material });
      expect([...faultsOf(part), ...part.plan.unplanned]).toEqual([]);
    }
  },
);

test("on random parts each feature is planned or listed, the tools fit and the order holds", async () => {
  let roomy = 0;
  for (let index = 0; index < 30; index++) {
    const part = planned(deriveGraph(await partOf(generatedPart(kernel, "milled-block", { seed: 500 + index }).step)));
    expect(faultsOf(part), `part ${index}`).toEqual([]);
    // Many are too narrow for their depth. Those that are not must not be listed for want of a tool.
    for (const { id, label, attributes } of part.report.features) {
      const { diameter, width = diameter, depth } = attributes;
      if (!(width >= 5 && depth <= 3 * width)) continue;
      roomy++;
      expect(part.plan.unplanned.find(({ feature }) => feature === id)?.reason ?? "", label).not.toContain("library");
    }
  }
  expect(roomy).toBeGreaterThan(30);
});
