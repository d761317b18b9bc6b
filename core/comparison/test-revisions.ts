import { composed, type Placement } from "../geometry/placement";
import { Random } from "../geometry/random";
import { cross, reject, unit, type Vec3 } from "../geometry/vector";
import type { Part } from "../kernel/part";
import { deriveGraph } from "../kernel/part";
import { kernel } from "../kernel/test-parts";
import { withWorkpiece } from "../model/build";
import { addStep, newDocument } from "../model/edits";
import type { StepType } from "../model/operations";
import { newStep } from "../model/steps";
import { reportOf } from "../recognition/test-support";
import type { Change, Revision } from "./comparison";

type Inputs = Record<string, unknown>;
export type StepSpec = [type: StepType, inputs: Inputs];

export function partOfSteps([first, ...rest]: StepSpec[]): Part {
  const document = rest.reduce(
    (sofar, [type, inputs]) => addStep(sofar, newStep(type, inputs, sofar.steps)),
    newDocument(newStep(...first)),
  );
  return withWorkpiece(kernel, "part", document, (workpiece) => workpiece.part({ mesh: false }));
}

export function revisionOf(part: Part): Revision {
  const graph = deriveGraph(part);
  return { graph, report: reportOf(graph) };
}

/** The part in another place, with its faces in another order. */
export function disguised(part: Part, random: Random): Part {
  if (!("instances" in part)) return part;
  const vector = (size: number): Vec3 => [random.gaussian(0, size), random.gaussian(0, size), random.gaussian(0, size)];
  const x = unit(vector(1));
  const y = unit(reject(vector(1), x));
  const motion: Placement = { origin: vector(200), x, y, z: cross(x, y), scale: 1 };
  const instances = part.instances.map(({ boundary, placement }) => {
    const faces = boundary.faces
      .map((face) => ({ face, key: face.body + random.next() }))
      .sort((a, b) => a.key - b.key);
    return { boundary: { ...boundary, faces: faces.map(({ face }) => face) }, placement: composed(motion, placement) };
  });
  return { ...part, product: undefined, instances };
}

const CELL = 40;

/** Each kind of feature, with the sizes that can be changed, under the names that they have in a report. */
const FEATURES: ((random: Random) => { step: StepSpec; sizes: string[] })[] = [
  (random) => ({ step: ["hole", { diameter: random.integer(4, 12) }], sizes: ["diameter"] }),
  (random) => ({
    step: [
      "hole",
      {
        diameter: random.integer(4, 12),
        extent: "blind",
        depth: random.integer(6, 12),
        bottom: random.pick(["flat", "point"]),
      },
    ],
    sizes: ["diameter", "depth"],
  }),
  (random) => ({
    step: [
      "hole",
      { diameter: random.integer(4, 8), mouth: "counterbore", counterboreDiameter: 14, counterboreDepth: 5 },
    ],
    sizes: ["diameter", "counterboreDiameter", "counterboreDepth"],
  }),
  (random) => ({
    step: [
      "pocket",
      {
        length: random.integer(19, 23),
        width: random.integer(10, 15),
        cornerRadius: random.pick([0, 3]),
        depth: random.integer(4, 12),
        angle: random.pick([0, 90, 30]),
      },
    ],
    sizes: ["length", "width", "depth"],
  }),
  (random) => ({
    step: [
      "pocket",
      { length: random.integer(19, 23), width: random.integer(10, 15), cornerRadius: 2, extent: "through" },
    ],
    sizes: ["length", "width"],
  }),
  (random) => ({
    step: [
      "slot",
      { ends: "round", length: random.integer(20, 25), width: random.integer(6, 9), depth: random.integer(4, 9) },
    ],
    sizes: ["length", "width", "depth"],
  }),
];

export interface KnownChange {
  old: StepSpec[];
  new: StepSpec[];
  /** Nothing if the parts are the same. */
  wanted?: Pick<Change, "kind" | "of"> & { value?: [name: string, old: number, now: number]; distance?: number };
}

/**
 * A block or a disc with features in the cells of a grid, and the same with one change. Half of the parts have one
 * feature in every cell, and so are symmetric and have a pattern.
 */
export function knownChange(seed: number): KnownChange {
  const random = new Random(seed);
  const [columns, rows, height] = [random.integer(2, 3), random.integer(2, 3), random.integer(22, 30)];
  const [isRound, isRegular] = [random.chance(0.25), random.chance(0.5)];
  const [length, width] = [columns * CELL, rows * CELL];
  const blank = (size: number): StepSpec =>
    isRound ? ["bar", { diameter: 190, length: size, axis: "z" }] : ["block", { length, width, height: size }];
  const usual = random.pick(FEATURES)(random);
  const features = Array.from({ length: columns * rows }, (_, cell) => {
    const { step, sizes } = isRegular ? usual : random.pick(FEATURES)(random);
    const [x, y] = [cell % columns, Math.floor(cell / columns)].map(
      (index) => (index + 0.5) * CELL + (isRegular ? 0 : random.integer(-2, 2)),
    );
    const place = isRound
      ? { face: "bar1/start", x: x - length / 2, y: y - width / 2 }
      : { face: "block1/bottom", x, y };
    return { type: step[0], inputs: { ...step[1], ...place } as Inputs, sizes };
  });
  const chosen = random.pick(features);
  const stepsWith = (inputs?: Inputs, size = height): StepSpec[] => [
    blank(size),
    ...features.flatMap((own): StepSpec[] =>
      own !== chosen ? [[own.type, own.inputs]] : inputs ? [[own.type, { ...own.inputs, ...inputs }]] : [],
    ),
  ];
  const [whole, by] = [stepsWith({}), random.pick([-1, 1]) * random.pick([0.02, 0.5, 1.5])];
  const [name, way] = [random.pick(chosen.sizes), random.pick(["x", "y"])];
  const size = Number(chosen.inputs[name]);
  return random.pick<KnownChange>([
    { old: whole, new: whole },
    { old: stepsWith(), new: whole, wanted: { kind: "added", of: "feature" } },
    { old: whole, new: stepsWith(), wanted: { kind: "removed", of: "feature" } },
    {
      old: whole,
      new: stepsWith({ [way]: Number(chosen.inputs[way]) + 2 * by }),
      wanted: { kind: "moved", of: "feature", distance: Math.abs(2 * by) },
    },
    {
      old: whole,
      new: stepsWith({ [name]: size + by }),
      wanted: { kind: "resized", of: "feature", value: [name, size, size + by] },
    },
    {
      old: whole,
      new: stepsWith({}, height + by),
      wanted: { kind: "resized", of: "blank", value: [isRound ? "length" : "height", height, height + by] },
    },
  ]);
}

/** Whether these are the known change and no other. */
export function isAsKnown(changes: Change[], { wanted }: KnownChange): boolean {
  if (!wanted || changes.length !== 1) return changes.length === (wanted ? 1 : 0);
  const [{ kind, of, values, shift }] = changes;
  const isNear = (a: unknown, b: number): boolean => Math.abs(Number(a) - b) < 2e-3;
  const { value, distance = 0 } = wanted;
  const hasValue =
    !value ||
    (values.length === 1 &&
      values[0].name === value[0] &&
      isNear(values[0].old, value[1]) &&
      isNear(values[0].new, value[2]));
  return kind === wanted.kind && of === wanted.of && hasValue && isNear(Math.hypot(...(shift ?? [])), distance);
}
