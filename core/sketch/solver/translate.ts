import { wrapped } from "../plane";
import { type Constraint, type ConstraintType, operandOf, pointRefs, positionOf, type Ref } from "../sketch";
import { Equation, span, type Term, type Values } from "./equation";
import { isGiven, type Layout } from "./layout";

type Ends = [start: number, end: number];

interface Round {
  centre: number;
  radius: number;
}

interface Operands {
  points: number[];
  lines: Ends[];
  circles: Round[];
  /** The points, then the lines' ends. */
  all: number[];
  refs: Ref[];
  /** The slot of a dimension's value. */
  value: number;
}

const DEGREE = Math.PI / 180;

const sideOf = (value: number) => (value < 0 ? -1 : 1);
const times = (slot: number, factor = 1): Term => [slot, factor];
export const linear = (terms: Term[], constant = 0) => new Equation("linear", [], terms, constant);
const same = (a: number, b: number) => linear([times(a), times(b, -1)]);
const onLine = (point: number, ends: number[]) => new Equation("offset", [point, ends[0], ends[1]]);
const onCircle = (point: number, { centre, radius }: Round) =>
  new Equation("distance", [point, centre], [times(radius)]);
export const together = (a: number, b: number) => [same(a, b), same(a + 1, b + 1)];
const aligned = (points: number[], axis: number) => points.slice(1).map((p, at) => same(points[at] + axis, p + axis));
const spaced = (points: number[], axis: number) =>
  points.slice(2).map((p, at) => linear([times(points[at] + axis), times(points[at + 1] + axis, -2), times(p + axis)]));

/** Turns constraints into equations. Which side, and whether inside or outside, is read from what is drawn. */
export class Translator {
  private readonly drawn: Values;
  private readonly xAxis: Ends;
  /** By a circle's radius, the points that are held on it. */
  private readonly rims = new Map<number, Set<number>>();

  constructor(
    private readonly layout: Layout,
    constraints: Constraint[],
  ) {
    this.xAxis = [layout.constant(0, 0), layout.constant(1, 0)];
    this.drawn = Float64Array.from(layout.drawn);
    for (const { id, kind } of layout.elements.values()) {
      const ends = kind === "arc" ? this.ends(id) : [];
      if (kind === "arc" || kind === "circle") this.rims.set(layout.slotOf(id, "radius"), new Set(ends));
    }
    for (const { type, refs } of constraints) {
      if (type !== "coincident") continue;
      const { points, circles } = this.operands(refs, -1);
      if (circles.length > 0) this.rims.get(circles[0].radius)?.add(points[0]);
    }
  }

  arcEquations(id: string): Equation[] {
    return this.ends(id).map((end) => onCircle(end, this.round(id)));
  }

  /** A dimension's first equation is the one that measures. */
  equations({ type, refs }: Constraint, value: number): Equation[] {
    return this.byType[type](this.operands(refs, value));
  }

  private readonly byType: Record<ConstraintType, (operands: Operands) => Equation[]> = {
    coincident: ({ points: [p, q], lines: [line], circles: [circle] }) => {
      if (line) return [onLine(p, line)];
      return circle ? [onCircle(p, circle)] : together(p, q);
    },
    concentric: ({ circles: [a, b] }) => together(a.centre, b.centre),
    horizontal: ({ all }) => aligned(all, 1),
    vertical: ({ all }) => aligned(all, 0),
    "spaced-x": ({ all }) => spaced(all, 0),
    "spaced-y": ({ all }) => spaced(all, 1),
    midpoint: ({ all: [middle, start, end] }) => [0, 1].flatMap((axis) => spaced([start, middle, end], axis)),
    symmetric: ({ all: [p, q, a, b] }) => [
      this.nearestAngle([a, b, p, q], Math.PI / 2),
      new Equation("excess", [a, p, a, q]),
    ],
    parallel: ({ all }) => [this.nearestAngle(all, 0)],
    perpendicular: (operands) => [this.nearestAngle(legsOf(operands), Math.PI / 2)],
    collinear: ({ all: [a, b, ...rest] }) => rest.filter((p) => p !== a && p !== b).map((p) => onLine(p, [a, b])),
    equal: ({ all, circles: [a, b] }) => [a ? same(a.radius, b.radius) : new Equation("excess", all)],
    fixed: ({ refs: [ref] }) => this.fixed(ref),
    tangent: ({ lines: [line], circles: [a, b] }) => [line ? this.lineTangent(line, a) : this.circleTangent(a, b)],
    "common-tangent": ({ lines: [line], circles }) => circles.map((circle) => this.lineTangent(line, circle)),
    "horizontal-tangent": (operands) => [...aligned(operands.all, 1), ...this.byType["common-tangent"](operands)],
    length: ({ all, value }) => [new Equation("distance", all, [times(value)])],
    radius: ({ circles: [{ radius }], value }) => [same(radius, value)],
    diameter: ({ circles: [{ radius }], value }) => [linear([times(radius, 2), times(value, -1)])],
    distance: (operands) => this.distance(operands),
    "distance-x": ({ all: [a, b], value }) => [this.difference(a, b, value)],
    "distance-y": ({ all: [a, b], value }) => [this.difference(a + 1, b + 1, value)],
    angle: (operands) => {
      const legs = legsOf(operands);
      const side = sideOf(wrapped(new Equation("angle", legs).measure(this.drawn)));
      return [this.angle(legs, [times(operands.value, side * DEGREE)], 0)];
    },
    direction: ({ all: [a, b, ...rest], value }) => [
      this.angle([...this.xAxis, a, b], [times(value, DEGREE)], 0),
      ...rest.map((point) => onLine(point, [a, b])),
    ],
  };

  private ends(id: string): Ends {
    return [this.layout.slotOf(id, "start"), this.layout.slotOf(id, "end")];
  }

  private round(id: string): Round {
    return { centre: this.layout.slotOf(id), radius: this.layout.slotOf(id, "radius") };
  }

  private operands(refs: Ref[], value: number): Operands {
    const points: number[] = [];
    const lines: Ends[] = [];
    const circles: Round[] = [];
    for (const { element, dock } of refs) {
      const operand = operandOf(this.layout.element(element), dock);
      if (operand === "p") points.push(this.layout.slotOf(element, dock));
      else if (operand === "l") lines.push(this.ends(element));
      else circles.push(this.round(element));
    }
    return { points, lines, circles, all: points.concat(...lines), refs, value };
  }

  private angle(points: number[], terms: Term[], constant: number): Equation {
    const equation = new Equation("angle", points, terms, constant);
    equation.scale = Math.max(1, span(this.drawn, points[2], points[3]));
    return equation;
  }

  /** The angle or its opposite, whichever is nearer. */
  private nearestAngle(points: number[], angle: number): Equation {
    const drawn = new Equation("angle", points).measure(this.drawn);
    return this.angle(points, [], angle + Math.PI * Math.round((drawn - angle) / Math.PI));
  }

  private difference(a: number, b: number, value: number): Equation {
    const side = sideOf(this.drawn[a] - this.drawn[b]);
    return linear([times(a, side), times(b, -side), times(value, -1)]);
  }

  /** The point keeps its side of the line, at the sum of `distances`. */
  private beside(point: number, line: Ends, distances: number[]): Equation {
    const side = sideOf(onLine(point, line).measure(this.drawn));
    const terms = distances.map((slot) => times(slot, side));
    return new Equation("offset", [point, ...line], terms);
  }

  private fixed(ref: Ref): Equation[] {
    const element = this.layout.element(ref.element);
    if (isGiven(element)) return [];
    const equations = (ref.dock ? [ref] : pointRefs(element)).flatMap(({ dock }) =>
      positionOf(element, dock).map((at, axis) => linear([times(this.layout.slotOf(element.id, dock) + axis)], -at)),
    );
    if (!ref.dock && "r" in element) equations.unshift(linear([times(this.round(element.id).radius)], -element.r));
    return equations;
  }

  /** Where the point of contact is known, a distance would have a double root there, so an angle takes its place. */
  private lineTangent(line: Ends, { centre, radius }: Round): Equation {
    const contact = line.find((end) => this.rims.get(radius)?.has(end));
    if (contact === undefined) return this.beside(centre, line, [radius]);
    return this.nearestAngle([...line, contact, centre], Math.PI / 2);
  }

  private circleTangent(a: Round, b: Round): Equation {
    const contact = [...(this.rims.get(a.radius) ?? [])].find((point) => this.rims.get(b.radius)?.has(point));
    if (contact !== undefined) return this.nearestAngle([contact, a.centre, contact, b.centre], 0);
    const [small, large] = [a, b].sort((p, q) => this.drawn[p.radius] - this.drawn[q.radius]);
    const side = sideOf(span(this.drawn, a.centre, b.centre) - this.drawn[large.radius]);
    return new Equation("distance", [a.centre, b.centre], [times(large.radius), times(small.radius, side)]);
  }

  private distance({ points: [p, q], lines: [line, other], circles: [a, b], value }: Operands): Equation[] {
    const { drawn } = this;
    if (other) {
      const parallel = this.nearestAngle([...line, ...other], 0);
      parallel.yields = true;
      return [this.beside(other[0], line, [value]), parallel];
    }
    if (line) return [a ? this.beside(a.centre, line, [value, a.radius]) : this.beside(p, line, [value])];
    if (!a) return [new Equation("distance", [p, q], [times(value)])];
    if (!b) {
      const side = sideOf(span(drawn, p, a.centre) - drawn[a.radius]);
      return [new Equation("distance", [p, a.centre], [times(a.radius), times(value, side)])];
    }
    const isNested = span(drawn, a.centre, b.centre) < Math.max(drawn[a.radius], drawn[b.radius]);
    if (isNested || a.centre === b.centre) return [this.difference(a.radius, b.radius, value)];
    return [new Equation("distance", [a.centre, b.centre], [times(a.radius), times(b.radius), times(value)])];
  }
}

/** Two directions. Those of lines with a common end point away from it. */
function legsOf({ points: [a, vertex, b], lines, all }: Operands): number[] {
  if (lines.length === 0) return [vertex, a, vertex, b];
  const corner = lines[0].find((end) => lines[1].includes(end));
  return corner === undefined ? all : lines.flatMap(([start, end]) => (start === corner ? [start, end] : [end, start]));
}
