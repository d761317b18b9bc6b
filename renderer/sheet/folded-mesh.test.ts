import { expect, test } from "vitest";
import { derive } from "../../core/generation/derive";
import { sampleGrammar } from "../../core/generation/test-support";
import { buildWorkpiece } from "../../core/generation/workpiece/build";
import { inverted, placePoint } from "../../core/geometry/placement";
import { distance } from "../../core/geometry/vector";
import { deriveGraph } from "../../core/kernel/part";
import { kernel } from "../../core/kernel/test-parts";
import { reportOf } from "../../core/recognition/test-support";
import { flatPatternOf } from "../../core/sheet/flat/unfold";
import { pointOf } from "../../core/tecrep/mesh";
import { flatMeshOf } from "./flat-mesh";
import { foldedMesh } from "./folded-mesh";

const grammar = sampleGrammar("sheet-part");
const pointsOf = (mesh) => [...mesh.indices].map((vertex) => pointOf(mesh, vertex));
const most = (numbers) => numbers.reduce((a, b) => Math.max(a, b));

test.each([3, 4])("the mesh of seed %i folds from its flat to the part, and does not tear", (seed) => {
  const { workpiece, rebuilder } = buildWorkpiece(kernel, derive(grammar, { seed }));
  const part = workpiece.part({ mesh: true });
  rebuilder.clear();
  const graph = deriveGraph(part);
  const pattern = flatPatternOf(graph, reportOf(graph), 1);
  const flatMesh = flatMeshOf(part.mesh, graph, pattern);
  const original = pointsOf(part.mesh);
  const [flat, half, folded] = [0, 0.5, 1].map((share) => pointsOf(foldedMesh(flatMesh, pattern, share)));
  expect(most(folded.map((point, at) => distance(point, original[at])))).toBeLessThan(0.01);

  const toFlat = inverted(pattern.flanges[0].placement);
  const laid = flat.map((point) => placePoint(toFlat, point));
  const extent = (axis) => most(laid.map((point) => point[axis])) + most(laid.map((point) => -point[axis]));
  expect([0, 1, 2].map(extent)).toEqual([...pattern.size, pattern.thickness].map((side) => expect.closeTo(side, 1)));

  const first = new Map();
  const gaps = original.map((point, at) => {
    const key = point.map((coordinate) => coordinate.toFixed(4)).join();
    if (!first.has(key)) first.set(key, at);
    return distance(half[at], half[first.get(key)]);
  });
  expect(most(gaps)).toBeLessThan(0.05);
});
