// A fully constrained sketch of some loops, dimensioned from the origin as a drawing for a machine is.
import { degrees, type Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, subtract2D } from "../../geometry/vector-2d";
import type { FeatureReport } from "../../recognition/report";
import { wrapped } from "../../sketch/plane";
import {
  type Constraint,
  type Element,
  emptySketch,
  ORIGIN,
  pointRefs,
  positionOf,
  type Ref,
  type Sketch,
  SketchError,
} from "../../sketch/sketch";
import { solveSketch } from "../../sketch/solver/solve";
import { type Area, headingAlong, pointAlong, type Stretch } from "../shape/area";
import { type Sizes, tidy } from "./sizes";

type Wish = Omit<Constraint, "id">;

interface Drawn {
  element: Element;
  stretch: Stretch;
  /** Its ends, in the sense of its loop. */
  first: Ref;
  last: Ref;
}

export const AXIS_LINE = "axis";
/** The solver may move what was drawn by the noise in a file, and no further. */
const MOST_SHIFT = 1e-4;
const SQUARE = 2e-6;

export interface Drawing {
  areas: Area[];
  /** From the areas' plane to the sketch's. It may mirror. */
  place(point: Vec2): Vec2;
  /** The ends of a construction line to revolve about. */
  axis?: [Vec2, Vec2];
  feature?: FeatureReport;
}

export function sketchOf({ areas, place, axis, feature }: Drawing, sizes: Sizes): Sketch {
  const counts = { line: 0, arc: 0, circle: 0 };
  const loops = areas
    .flatMap(({ loops }) => loops)
    .map((loop) => loop.map((stretch) => draw(stretch, loop.length === 1, place, counts)));
  const elements = loops.flat().map(({ element }) => element);
  if (axis) elements.push({ ...lineOf(AXIS_LINE, place(axis[0]), place(axis[1])), construction: true });
  const corners = loops.flatMap((loop) =>
    loop.length > 1 ? loop.map((drawn, at) => [drawn, loop[(at + 1) % loop.length]]) : [],
  );
  const joins = corners.map(([a, b]): Wish => ({ type: "coincident", refs: [a.last, b.first] }));
  const tangents = corners
    .filter(
      ([a, b]) =>
        (a.stretch.arc ?? b.stretch.arc) &&
        Math.abs(wrapped(headingAlong(a.stretch, 1) - headingAlong(b.stretch, 0))) < 1e-4,
    )
    .map(([a, b]): Wish => ({ type: "tangent", refs: [{ element: a.element.id }, { element: b.element.id }] }));
  const { squares, dimensions, places } = wishesOf(elements, sizes, feature);
  const options = [
    [...joins, ...squares, ...tangents, ...dimensions, ...places],
    [...joins, ...squares, ...dimensions, ...places],
    [...joins, ...squares],
  ];
  const drawing = [...emptySketch().elements, ...elements];
  for (const wishes of options) {
    const sketch = granted(drawing, wishes, sizes);
    if (sketch) return sketch;
  }
  return { elements: drawing, constraints: numbered(joins) };
}

const numbered = (wishes: Wish[]): Constraint[] => wishes.map((wish, at) => ({ id: `c${at + 1}`, ...wish }));

const lineOf = (id: string, [x1, y1]: Vec2, [x2, y2]: Vec2): Element => ({ id, kind: "line", x1, y1, x2, y2 });

function draw(
  stretch: Stretch,
  isWhole: boolean,
  place: Drawing["place"],
  counts: Record<"line" | "arc" | "circle", number>,
): Drawn {
  const kind = !stretch.arc ? "line" : isWhole ? "circle" : "arc";
  const id = `${kind}${++counts[kind]}`;
  const [from, via, to] = [stretch.from, pointAlong(stretch, 0.5), stretch.to].map(place);
  const [first, last]: Ref[] = [
    { element: id, dock: "start" },
    { element: id, dock: "end" },
  ];
  if (!stretch.arc) return { element: lineOf(id, from, to), stretch, first, last };
  const [[x, y], r] = [place(stretch.arc.centre), stretch.arc.radius];
  if (isWhole) return { element: { id, kind: "circle", x, y, r }, stretch, first, last };
  const isForward = cross2D(subtract2D(via, from), subtract2D(to, via)) > 0;
  const [[x1, y1], [x2, y2]] = isForward ? [from, to] : [to, from];
  const element: Element = { id, kind: "arc", x, y, r, x1, y1, x2, y2 };
  return isForward ? { element, stretch, first, last } : { element, stretch, first: last, last: first };
}

/** More than are needed, the most telling first. */
function wishesOf(elements: Element[], sizes: Sizes, feature?: FeatureReport) {
  const [squares, radii, walls, centres, slopes, places]: Wish[][] = [[], [], [], [], [], []];
  const ordinate = (ref: Ref, point: Vec2, k: number): Wish => {
    const refs = [{ element: ORIGIN }, ref];
    if (tidy(point[k]) === 0) return { type: k === 0 ? "vertical" : "horizontal", refs };
    return { type: k === 0 ? "distance-x" : "distance-y", refs, value: sizes.length(Math.abs(point[k])) };
  };
  const both = (element: Element, ref: Ref) => [0, 1].map((k) => ordinate(ref, positionOf(element, ref.dock), k));
  const rounds = elements.filter((element) => "r" in element).sort((a, b) => b.r - a.r);
  for (const round of rounds) {
    const refs = [{ element: round.id }];
    const twin = rounds.find(({ r }) => Math.abs(r - round.r) < 1e-6) ?? round;
    const diameter = sizes.of(feature, 2 * round.r, "diameter");
    if (twin !== round) radii.push({ type: "equal", refs: [{ element: twin.id }, ...refs] });
    else if (round.kind === "circle") radii.push({ type: "diameter", refs, value: diameter });
    else radii.push({ type: "radius", refs, value: sizes.of(feature, round.r, "cornerRadius") });
    centres.push(...both(round, { element: round.id, dock: "centre" }));
  }
  for (const element of elements) {
    places.push(...pointRefs(element).flatMap((ref) => (ref.dock === "centre" ? [] : both(element, ref))));
    if (element.kind !== "line") continue;
    const [start, end, refs] = [positionOf(element, "start"), positionOf(element, "end"), [{ element: element.id }]];
    const k = [0, 1].find((k) => Math.abs(start[k] - end[k]) < SQUARE * (1 + distance2D(start, end) / 10));
    if (k === undefined) slopes.push({ type: "direction", refs, value: tidy(degrees(bearing(start, end))) });
    else {
      squares.push({ type: k === 0 ? "vertical" : "horizontal", refs });
      walls.push(ordinate({ element: element.id, dock: "start" }, start, k));
    }
  }
  const isRound = ({ value }: Wish) => Number.isInteger(Number(value) * 2);
  return { squares, dimensions: [...radii, ...walls, ...slopes.filter(isRound), ...centres], places };
}

/** The sketch with those of the wishes that do not follow from earlier ones; nothing if they would change its shape. */
function granted(elements: Element[], wishes: Wish[], sizes: Sizes): Sketch | undefined {
  let constraints = numbered(wishes);
  try {
    for (let round = 0; round < 3; round++) {
      const { conflicts, holds, sketch } = solveSketch({ elements, constraints }, sizes.parameters());
      if (conflicts.some(({ kind }) => kind === "unsolvable")) return undefined;
      const needless = new Set(conflicts.map(({ constraint }) => constraint));
      constraints = numbered(constraints.filter(({ id }) => !needless.has(id)).map(({ id: _, ...wish }) => wish));
      if (needless.size > 0) continue;
      const stays = sketch.elements.every((solved, at) =>
        pointRefs(solved).every(
          ({ dock }) => distance2D(positionOf(solved, dock), positionOf(elements[at], dock)) < MOST_SHIFT,
        ),
      );
      return holds && stays ? { elements: sketch.elements.map(withFewerDigits), constraints } : undefined;
    }
  } catch (error) {
    if (!(error instanceof SketchError)) throw error;
  }
  return undefined;
}

const withFewerDigits = (element: Element): Element =>
  Object.fromEntries(
    Object.entries(element).map(([key, value]) => [
      key,
      typeof value === "number" ? Number(value.toFixed(10)) + 0 : value,
    ]),
  ) as Element;
