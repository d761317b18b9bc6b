import { cheapestAssignment } from "./assign";
import { type Example, factOf, type Link, linkOf, pairsUpTo, type TraitName, upTo } from "./traits";

export interface ShapeRole {
  label: string;
  noun: string;
  sort: string;
  /** Roles of one kin can take each other's place, as the walls of a pocket can. */
  kin: number;
}

/** An example, and which of its faces plays each role. */
export interface Casting {
  example: Example;
  faces: readonly number[];
}

/** What some examples have in common: it becomes one rule. The roles are in the order in which it fills them. */
export interface Shape {
  roles: ShapeRole[];
  links: { roles: [number, number]; link: Link }[];
  castings: Casting[];
}

const FACE_MARKS: TraitName[] = ["hollow?", "full-circle?", "enclosed-by?"];
const PAIR_MARKS: TraitName[] = ["edge-kind", "right-angled?", "on-one-axis?", "parallel-faces?"];

const faceMarks = (example: Example, face: number): string[] =>
  FACE_MARKS.map((name) => String(factOf(example, name, face)));
const pairMarks = (example: Example, a: number, b: number): string[] =>
  PAIR_MARKS.map((name) => String(factOf(example, name, a, b)));

/** An example joins the first shape that it resembles, and otherwise starts a new one. */
export function shapesOf(examples: readonly Example[]): Shape[] {
  const shapes: Shape[] = [];
  for (const example of examples) {
    const widened = shapes.map((shape) => joined(shape, example));
    const index = widened.findIndex((shape) => shape);
    shapes[index < 0 ? shapes.length : index] = widened[index] ?? shapeOf(example);
  }
  return shapes;
}

function shapeOf(example: Example): Shape {
  const kins = kinsOf(example);
  const faces = fillingOrder(example, kins);
  const nouns = faces.map((face) => example.faces[face].noun);
  const roles = faces.map((face, role) => {
    const { noun, sort } = example.faces[face];
    const namesakes = upTo(faces.length).filter((other) => nouns[other] === noun);
    return {
      label: namesakes.length > 1 ? `${noun}-${namesakes.indexOf(role) + 1}` : noun,
      noun,
      sort,
      kin: kins[face],
    };
  });
  const links = pairsUpTo(faces.length).flatMap((pair) => {
    const link = linkOf(example, faces[pair[0]], faces[pair[1]]);
    return link ? { roles: pair, link } : [];
  });
  return { roles, links, castings: [{ example, faces }] };
}

/** Colour refinement: faces stay alike for as long as they stand in the same relations to faces that are alike. */
function kinsOf(example: Example): number[] {
  const faces = upTo(example.faces.length);
  const numbered = (marks: string[]): number[] => {
    const distinct = [...new Set(marks)].sort();
    return marks.map((mark) => distinct.indexOf(mark));
  };
  let kins = numbered(faces.map((face) => [example.faces[face].sort, ...faceMarks(example, face)].join()));
  for (let known = 0; known < new Set(kins).size; ) {
    const before = kins;
    known = new Set(before).size;
    const relations = (face: number) =>
      faces.map((other) => [before[other], ...pairMarks(example, face, other)].join());
    kins = numbered(faces.map((face) => [before[face], ...relations(face).sort()].join(";")));
  }
  return kins;
}

/** Each next face is tied to as many earlier ones as can be, so that a false start fails early. */
function fillingOrder(example: Example, kins: number[]): number[] {
  const all = upTo(example.faces.length);
  const ties = (face: number, others: number[]) => others.filter((other) => linkOf(example, face, other)).length;
  const isCurved = (face: number) => Number(example.faces[face].sort !== "PLANE");
  const order: number[] = [];
  while (order.length < all.length) {
    const [next] = all
      .filter((face) => !order.includes(face))
      .sort(
        (a, b) =>
          ties(b, order) - ties(a, order) ||
          ties(b, all) - ties(a, all) ||
          isCurved(b) - isCurved(a) ||
          kins[a] - kins[b],
      );
    order.push(next);
  }
  return order;
}

const SORT_COST = 4;
const LINK_COST = 3;

/** The shape, loosened to take in the example, if the example has as many faces and is mostly like it. */
function joined({ roles, links, castings }: Shape, example: Example): Shape | undefined {
  if (example.faces.length !== roles.length) return undefined;
  const [{ example: model, faces: modelFaces }] = castings;
  const differences = (a: string[], b: string[]): number => a.filter((mark, index) => mark !== b[index]).length;
  const faces = cheapestAssignment(roles.length, (cast) => {
    const role = cast.length - 1;
    const [ours, theirs] = [modelFaces[role], cast[role]];
    let cost = model.faces[ours].sort === example.faces[theirs].sort ? 0 : SORT_COST;
    cost += differences(faceMarks(model, ours), faceMarks(example, theirs));
    for (const earlier of upTo(role)) {
      if (linkOf(model, ours, modelFaces[earlier]) !== linkOf(example, theirs, cast[earlier])) cost += LINK_COST;
      cost += differences(pairMarks(model, ours, modelFaces[earlier]), pairMarks(example, theirs, cast[earlier]));
    }
    return cost;
  });
  if (!faces) return undefined;
  const kept = links.filter(({ roles: [a, b], link }) => factOf(example, link, faces[a], faces[b]));
  const widened = roles.map((role, index) =>
    role.sort === example.faces[faces[index]].sort ? role : { ...role, sort: "FACE" },
  );
  const isFillable = upTo(roles.length).every((role) => role === 0 || kept.some((link) => link.roles[1] === role));
  const vague = widened.filter(({ sort }) => sort === "FACE").length;
  if (!isFillable || kept.length < 0.7 * links.length || vague > roles.length / 2) return undefined;
  return { roles: widened, links: kept, castings: [...castings, { example, faces }] };
}
