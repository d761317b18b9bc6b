import { type ExportedFile, groupsOf, PointTable, writeColour, writeVector } from "./export-parts";
import type { Instance } from "./instance";

/** Triangles with Z up, an object for each node, and the material library beside them. */
export function writeObj(instance: Instance, baseName: string): ExportedFile[] {
  const { groups, materials } = groupsOf(instance);
  // Readers split the library's name at spaces, and end it at a "#".
  const library = `${baseName.replace(/[\s#\p{Cc}]+/gu, "_")}.mtl`;
  let [pointsBefore, normalsBefore] = [0, 0];
  const objects = groups.map(({ id, surfaces }) => {
    const table = new PointTable();
    const normals: string[] = [];
    const faces = surfaces.flatMap(({ material, rings }) => [
      `usemtl ${material.id}`,
      ...rings.flatMap((ring) => {
        const normal = normalsBefore + normals.push(`vn ${writeVector(ring.normal)}`);
        const corner = (point: number) => `${pointsBefore + point + 1}//${normal}`;
        return table.trianglesOf(ring).map((triangle) => `f ${triangle.map(corner).join(" ")}`);
      }),
    ]);
    const { points } = table;
    pointsBefore += points.length;
    normalsBefore += normals.length;
    return [`o ${id}`, ...points.map((point) => `v ${point}`), ...normals, ...faces].join("\n");
  });
  return [
    {
      name: `${baseName}.obj`,
      text: ["# Written by Facetree. Z is up.", `mtllib ${library}`, ...objects, ""].join("\n"),
    },
    { name: library, text: materials.map(({ id, colour }) => `newmtl ${id}\nKd ${writeColour(colour)}\n`).join("\n") },
  ];
}
