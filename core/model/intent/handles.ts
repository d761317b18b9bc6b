// Where the sizes of a step can be taken hold of, in the view.
import { negate, scale, type Vec3 } from "../../geometry/vector";
import { heightAbove, toPlane, toSpace } from "../../kernel/modelling/frame";
import type { Sweep } from "../../kernel/modelling/sweep";
import type { StepType } from "../operations";
import type { Action } from "../operations/operation";
import { placeOfTool } from "./flaws";

export interface Handle {
  field: string;
  point: Vec3;
  /** The way in which the size grows. */
  direction: Vec3;
  /** How much it grows for each millimetre of that: 2 for a size that keeps its middle. */
  rate: number;
}

/** A handle in the frame of the step's first sweep. */
type Grip = [field: string, point: Vec3, direction: Vec3, rate?: number];
type Sizes = Record<string, number>;

const [X, Y, Z]: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const across = (field: string, sizes: Sizes, axis: Vec3): Grip => [field, scale(axis, sizes[field] / 2), axis, 2];
const down = (field: string, sizes: Sizes, x = 0): Grip => [field, [x, 0, -sizes[field]], negate(Z)];

const outline = (sizes: Sizes): Grip[] => [
  across("length", sizes, X),
  across("width", sizes, Y),
  across("diameter", sizes, X),
  across("acrossFlats", sizes, Y),
];

const recess = (sizes: Sizes): Grip[] => [...outline(sizes), down("depth", sizes)];

const box =
  (height: string) =>
  (sizes: Sizes): Grip[] => [
    ["length", [sizes.length / 2, 0, sizes[height] / 2], X],
    ["width", [0, sizes.width / 2, sizes[height] / 2], Y],
    [height, [0, 0, sizes[height]], Z],
  ];

/** At the ends of a sketch's prism. One size that goes half each way grows twice as fast. */
function ends(far: string, near?: string) {
  return (sizes: Sizes, sweep: Sweep): Grip[] => {
    if (sweep.kind !== "prism") return [];
    const [x, y] = toPlane(sweep.frame, placeOfTool(sweep));
    const grip = (field: string, { height }: { height: number }): Grip => [
      field,
      [x, y, height],
      height < 0 ? negate(Z) : Z,
      sizes[field] / Math.abs(height),
    ];
    return [grip(far, sweep.ends[1]), ...(near && sweep.ends[0].height !== 0 ? [grip(near, sweep.ends[0])] : [])];
  };
}

/** The frame of what is turned has its x downwards, so these lie against it, on top. */
function grooveGrips(sizes: Sizes, sweep: Sweep): Grip[] {
  if (sweep.kind !== "revolution") return [];
  const [[rim], [floor]] = sweep.outline.map(({ from }) => from);
  const middle = heightAbove(sweep.frame, placeOfTool(sweep));
  return [
    ["width", [-rim, 0, middle + sizes.width / 2], Z, 2],
    ["depth", [-floor, 0, middle], floor < rim ? X : negate(X)],
  ];
}

const GRIPS: Partial<Record<StepType, (sizes: Sizes, sweep: Sweep) => Grip[]>> = {
  block: box("height"),
  sheet: box("thickness"),
  bar: ({ diameter, length }) => [
    ["length", [0, 0, length], Z],
    ["diameter", [-diameter / 2, 0, length / 2], negate(X), 2],
  ],
  extrude: ends("height", "backHeight"),
  cut: ends("depth"),
  hole: (sizes) => [
    ...recess(sizes),
    across("counterboreDiameter", sizes, Y),
    across("countersinkDiameter", sizes, Y),
    down("counterboreDepth", sizes, -sizes.counterboreDiameter / 2),
  ],
  pocket: recess,
  slot: recess,
  bore: recess,
  keyway: recess,
  boss: (sizes) => [...outline(sizes), ["height", [0, 0, sizes.height], Z]],
  step: (sizes) => [["width", [0, sizes.width, 0], Y], down("depth", sizes)],
  groove: grooveGrips,
};

/** One for each of `sizes` that has a place on what the step sweeps. */
export function handlesOf(type: StepType, sizes: Sizes, [action]: Action[]): Handle[] {
  const sweep = action && ("sweep" in action ? action.sweep : "tools" in action ? action.tools[0] : undefined);
  if (!sweep) return [];
  const inSpace = ([x, y, z]: Vec3, origin: Vec3) => toSpace({ ...sweep.frame, origin }, [x, y], z);
  return (GRIPS[type]?.(sizes, sweep) ?? [])
    .filter(([field, point]) => field in sizes && point.every(Number.isFinite))
    .map(([field, point, direction, rate = 1]) => ({
      field,
      point: inSpace(point, sweep.frame.origin),
      direction: inSpace(direction, [0, 0, 0]),
      rate,
    }));
}
