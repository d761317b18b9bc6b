import { scale, type Vec3 } from "../../geometry/vector";
import { writeXml } from "../../input/xml";
import { groupsOf, type Material, PointTable, writeColour } from "./export-parts";
import type { Instance } from "./instance";

/** A shape of the scene graph that X3D and VRML share. */
interface Shape {
  material: Material;
  /** A material is defined where it is first used. */
  defines: boolean;
  points: string;
  faces: string;
}

/** Both formats are in metres, with Y up and the viewer towards +Z. */
function sceneOf(instance: Instance, metresPerUnit: number): { id: string; shapes: Shape[] }[] {
  const upright = ([x, y, z]: Vec3) => scale([x, z, -y], metresPerUnit);
  const defined = new Set<Material>();
  return groupsOf(instance).groups.map(({ id, surfaces }) => ({
    id,
    shapes: surfaces.map(({ material, rings }) => {
      const table = new PointTable(upright);
      const faces = rings.flatMap((ring) => table.trianglesOf(ring)).map((triangle) => `${triangle.join(" ")} -1`);
      const defines = !defined.has(material);
      defined.add(material);
      return { material, defines, points: table.points.join(", "), faces: faces.join(" ") };
    }),
  }));
}

export function writeX3d(instance: Instance, title: string, metresPerUnit: number): string {
  const shape = ({ material, defines, points, faces }: Shape) => ({
    Appearance: defines
      ? { "@DEF": material.id, Material: { "@diffuseColor": writeColour(material.colour) } }
      : { "@USE": material.id },
    IndexedFaceSet: { "@solid": "false", "@coordIndex": faces, Coordinate: { "@point": points } },
  });
  const meta = Object.entries({ title, generator: "Facetree" }).map(([name, text]) => ({
    "@name": name,
    "@content": text,
  }));
  const groups = sceneOf(instance, metresPerUnit).map(({ id, shapes }) => ({ "@DEF": id, Shape: shapes.map(shape) }));
  return writeXml({ X3D: { "@profile": "Interchange", "@version": "3.3", head: { meta }, Scene: { Group: groups } } });
}

export function writeVrml(instance: Instance, title: string, metresPerUnit: number): string {
  function shape({ material, defines, points, faces }: Shape): string {
    const appearance = defines
      ? `DEF ${material.id} Appearance { material Material { diffuseColor ${writeColour(material.colour)} } }`
      : `USE ${material.id}`;
    return `    Shape {
      appearance ${appearance}
      geometry IndexedFaceSet {
        solid FALSE
        coord Coordinate { point [ ${points} ] }
        coordIndex [ ${faces} ]
      }
    }`;
  }
  return [
    "#VRML V2.0 utf8",
    `WorldInfo { title "${title.replace(/\p{Cc}/gu, " ").replace(/["\\]/g, "\\$&")}" }`,
    ...sceneOf(instance, metresPerUnit).map(({ id, shapes }) =>
      [`DEF ${id} Group {`, "  children [", ...shapes.map(shape), "  ]", "}"].join("\n"),
    ),
    "",
  ].join("\n");
}
