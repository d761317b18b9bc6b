import { expect, test } from "vitest";
import { generatedPart } from "../generation/test-support";
import { deriveGraph } from "../kernel/part";
import { kernel, partOf } from "../kernel/test-parts";
import { readTecRep } from "../tecrep/read";
import { writeTecRep } from "../tecrep/write";
import { labelsOf, reportOf } from "./test-support";

const parts = [];
for (let index = 0; index < 40; index++) {
  const truth = generatedPart(kernel, "milled-block", { seed: 1992 + index });
  const graph = deriveGraph(await partOf(truth.step));
  parts.push({ truth, graph, report: reportOf(graph) });
}

test("the faces of random, overlapping features get their labels", () => {
  const right = parts.flatMap(({ truth, report }) =>
    report.faces.map((face, i) => {
      const feature = report.features.find(({ id }) => id === face.feature);
      return feature
        ? [feature.sort, ...feature.is].includes(truth.labels[i])
        : face.status === truth.labels[i].toLowerCase();
    }),
  );
  expect(right.filter(Boolean).length / right.length).toBeGreaterThan(0.98);
});

test("a hole, pocket or passage that is found whole has the size that it was cut with", () => {
  const errors = parts.flatMap(({ truth, report }) =>
    truth.features.flatMap(({ sort, faces, attributes }) => {
      const found = report.features.find((feature) => feature.sort === sort && `${feature.faces}` === `${faces}`);
      const sizes = /HOLE|POCKET|PASSAGE|GROOVE/.test(sort) ? ["diameter", "outerDiameter", "length", "width"] : [];
      return sizes.flatMap((name) =>
        found && name in attributes ? [Math.abs(found.attributes[name] - attributes[name])] : [],
      );
    }),
  );
  expect(errors.length).toBeGreaterThan(150);
  // The few others have lost a wall, and with it one of their sizes.
  expect(errors.filter((error) => error < 1e-4).length / errors.length).toBeGreaterThan(0.97);
});

test("a graph written and read again gives the same features", () => {
  for (const { graph, report } of parts) {
    expect(reportOf(readTecRep(writeTecRep(graph), "part.tec").graph).features).toEqual(report.features);
  }
});

test("the order of the faces does not matter", () => {
  for (const { graph, report } of parts) {
    const flip = (id) => graph.faces.length + 1 - id;
    const reversed = {
      faces: graph.faces.map((face) => ({ ...face, id: flip(face.id) })).reverse(),
      neighbourhoods: graph.neighbourhoods.map((edge) => ({ ...edge, faces: edge.faces.map(flip) })).reverse(),
      groups: graph.groups.map((group) => group.map(flip).reverse()),
      notes: [],
    };
    expect(labelsOf(reportOf(reversed))).toEqual(labelsOf(report));
  }
});
