import type { Vec3 } from "../geometry/vector";
import { faceAttributes, GROUP_ATTRIBUTE, TEC_REP_VERSION } from "./attributes";
import type { Face, FaceGraph, Neighbourhood, NoteValue } from "./graph";

/** The graph as TEC-REP text. Faces keep their ids, and the other nodes are numbered after them. */
export function writeTecRep({ faces, neighbourhoods, groups, notes }: FaceGraph): string {
  let lastId = faces.reduce((last, { id }) => Math.max(last, id), 0);
  const planes = new Set(faces.filter(({ surface }) => surface.kind === "plane").map(({ id }) => id));
  const nodes = [
    node("FACETREE", faces.some(({ id }) => id === 0) ? ++lastId : 0, [`(version ${TEC_REP_VERSION})`], " "),
    ...faces.map((face) => node(face.sort, face.id, faceLines(face), "\n  ")),
    ...neighbourhoods.map((edge) => node("NR", ++lastId, edgeLines(edge), " ")),
    ...groups.map((members) => {
      const sort = planes.has(members[0]) ? "CPS" : "PS";
      return node(sort, ++lastId, attributeLines({ [GROUP_ATTRIBUTE[sort]]: members }), " ");
    }),
    ...notes.map(({ sort, attributes }) => node(sort, ++lastId, attributeLines(attributes), " ")),
  ];
  return `; TEC-REP face graph. Lengths are millimetres, angles degrees.\n${nodes.join("\n")}\n`;
}

const node = (sort: string, id: number, lines: string[], gap: string) => `(${[`${sort} ${id}`, ...lines].join(gap)})`;

/** Fourteen digits, and none finer than 1e-12, so that rounding noise reads as 0. */
const numberText = (value: number) => String(Number(Number(value.toFixed(12)).toPrecision(14)));

const pointText = (point: Vec3) => `(${point.map((value) => Number(value.toFixed(9))).join(" ")})`;

function valueText(value: NoteValue): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value === "string") return `"${value.replace(/["\\]/g, "\\$&")}"`;
  return Array.isArray(value) ? `(${value.map(valueText).join(" ")})` : value.symbol;
}

function attributeLines(attributes: Record<string, NoteValue>): string[] {
  return Object.entries(attributes).map(([name, value]) => `(${name} ${valueText(value)})`);
}

function faceLines(face: Face): string[] {
  const { body, area, surface } = face;
  const loops = face.loops.map((loop) => `\n    (${loop.map(pointText).join(" ")})`);
  const lines = [...attributeLines({ ...faceAttributes(face), body, area }), `(boundary (${loops.join("")}))`];
  if (surface.kind !== "freeform") return lines;
  const samples = surface.samples.map(({ point, normal }) => `\n    (${pointText(point)} ${pointText(normal)})`);
  return [...lines, `(samples (${samples.join("")}))`];
}

function edgeLines({ faces, convexity, angle, length, loops, point, tangent }: Neighbourhood): string[] {
  return attributeLines({
    surface_number1: faces[0],
    surface_number2: faces[1],
    convexity: { symbol: convexity },
    angle,
    length,
    loops,
    point: [...point],
    tangent: [...tangent],
  });
}
