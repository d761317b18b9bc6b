import type { Vec2 } from "../../../../core/geometry/vector";
import { distance2D } from "../../../../core/geometry/vector-2d";
import { connectedTo } from "../../../../core/sketch/editing/chain";
import { mirror, mirrorShapes } from "../../../../core/sketch/editing/mirror";
import { offset, offsetShapes, offsetTo } from "../../../../core/sketch/editing/offset";
import { isCorner, roundCorner, roundShape } from "../../../../core/sketch/editing/round";
import { curveAt, pickAt } from "../../../../core/sketch/editing/snap";
import { addedPiece, extend, trim, trimmedPiece } from "../../../../core/sketch/editing/trim";
import { elementsById, positionOf, type Ref, type Shape, type Sketch } from "../../../../core/sketch/sketch";
import { changeSketch, currentSketch, parameters, refusalOf, sketchInReach, sketchWithPart } from "../state/session";
import { type Change, type Sizes, select, sketcher, takeTool, useSketcher } from "../state/store";
import { wholeElements } from "./selection";
import { typedSizes } from "./typed-sizes";

/** What a click would do. */
interface Aim {
  /** The elements that light up. */
  touches: string[];
  /** What it would add or take away. Throws a SketchError. */
  preview?(): Shape[];
  size?: number;
  run(): void;
}

interface ChangeTool {
  prompt(): string;
  /** The labels of the sizes that can be typed now. */
  fields?(): string[];
  aim(at: Vec2, sizes: Sizes): Aim | undefined;
}

/** The sketch's own elements come before the part's edges. */
export const pickWithPart = (at: Vec2, reach: number): Ref | undefined =>
  pickAt(currentSketch(), at, reach) ?? pickAt(sketchWithPart(), at, reach);

const curveUnder = (sketch: Sketch, at: Vec2) => curveAt(sketch, at, sketcher().scale.reach);
const anyCurveUnder = (at: Vec2) => curveUnder(currentSketch(), at) ?? curveUnder(sketchWithPart(), at);
const selection = () => wholeElements(sketcher().selected.refs);
const options = () => ({ parameters: parameters() });
const selectAll = (ids: string[]) => select({ refs: ids.map((element) => ({ element })) });

const onPiece = (pieceOf: typeof trimmedPiece, change: typeof trim) => (at: Vec2) => {
  const id = curveUnder(currentSketch(), at);
  if (!id) return undefined;
  return {
    touches: [],
    preview: () => [pieceOf(sketchInReach(), id, at)],
    run: () => changeSketch((sketch) => change(sketch, id, at, options())),
  };
};

/** Corners that are rounded one after the other are equal, until another radius is typed. */
function aimRound(at: Vec2, { Radius: typed }: Sizes): Aim | undefined {
  const { scale, first } = sketcher();
  const sketch = currentSketch();
  const corners = sketch.elements.flatMap((one) =>
    "x1" in one ? [positionOf(one, "start"), positionOf(one, "end")] : [],
  );
  const corner = corners
    .filter((place) => distance2D(place, at) <= 2 * scale.reach)
    .sort((a, b) => distance2D(a, at) - distance2D(b, at))
    .find((place) => isCorner(sketch, place));
  if (!corner) return undefined;
  const like = typed || !first ? undefined : elementsById(sketch).get(first);
  const radius = like && "r" in like ? like.r : (typed?.number ?? 5 * scale.grid);
  return {
    touches: [],
    size: radius,
    preview: () => [roundShape(sketch, corner, radius)],
    run() {
      let arc = "";
      const isDone = changeSketch((now) => {
        const { solution, elements } = roundCorner(now, corner, radius, like ? { like: like.id } : typed, options());
        [arc] = elements;
        return solution.sketch;
      });
      if (isDone) useSketcher.setState({ first: like?.id ?? arc, typed: undefined });
    },
  };
}

function aimOffset(at: Vec2, { Distance: typed }: Sizes): Aim | undefined {
  const ids = selection();
  if (ids.length === 0) {
    const id = anyCurveUnder(at);
    const inReach = sketchInReach();
    const touches = id ? connectedTo(elementsById(inReach).has(id) ? inReach : sketchWithPart(), id) : [];
    return id ? { touches, run: () => selectAll(touches) } : undefined;
  }
  const { grid } = sketcher().scale;
  let left = 0;
  refusalOf(() => {
    left = offsetTo(sketchInReach(), ids, at);
  });
  const size = typed?.number ?? Number((Math.max(1, Math.round(Math.abs(left) / grid)) * grid).toPrecision(12));
  const signed = left < 0 ? -size : size;
  return {
    touches: [],
    size,
    preview: () => offsetShapes(sketchInReach(), ids, signed),
    run() {
      const { construction } = sketcher();
      const change = (sketch: Sketch) =>
        offset(sketch, ids, signed, typed, { ...options(), construction }).solution.sketch;
      if (changeSketch(change)) takeTool("select");
    },
  };
}

/** With a selection, a click gives the line. Without one, the line comes first, and then each outline to mirror. */
function aimMirror(at: Vec2): Aim | undefined {
  const { first } = sketcher();
  const id = first ? curveUnder(currentSketch(), at) : anyCurveUnder(at);
  if (!id || id === first || (!first && elementsById(sketchWithPart()).get(id)?.kind !== "line")) return undefined;
  if (!first && selection().length === 0) return { touches: [id], run: () => useSketcher.setState({ first: id }) };
  const [ids, axis] = first ? [connectedTo(currentSketch(), id), first] : [selection(), id];
  return {
    touches: first ? [axis, ...ids] : [axis],
    preview: () => mirrorShapes(sketchWithPart(), ids, axis),
    run() {
      const isDone = changeSketch(() => mirror(sketchWithPart(), ids, axis, options()).solution.sketch);
      if (isDone && !first) takeTool("select");
    },
  };
}

export const CHANGE_TOOLS: Record<Change, ChangeTool> = {
  trim: { prompt: () => "Click the piece to take away", aim: onPiece(trimmedPiece, trim) },
  extend: { prompt: () => "Click a line or arc near the end to lengthen", aim: onPiece(addedPiece, extend) },
  round: {
    prompt: () => "Type a radius, and click a corner · Further corners get the same",
    fields: () => ["Radius"],
    aim: aimRound,
  },
  offset: {
    prompt: () =>
      selection().length > 0
        ? "Click where the new outline goes · Type to give the distance"
        : "Click an outline, or the part’s edge",
    fields: () => (selection().length > 0 ? ["Distance"] : []),
    aim: aimOffset,
  },
  mirror: {
    prompt: () => (sketcher().first ? "Click an outline to mirror · Esc ends" : "Click the line to mirror about"),
    aim: aimMirror,
  },
};

/** What a click at the pointer would do, with its preview or the reason that it would be refused. */
export function aimOf(tool: Change): (Aim & { shapes: Shape[]; refusal?: string }) | undefined {
  const { pointer } = sketcher();
  const { sizes, fault } = typedSizes(CHANGE_TOOLS[tool].fields?.());
  const aim = pointer && CHANGE_TOOLS[tool].aim(pointer.at, sizes);
  const shapes: Shape[] = [];
  return aim && { ...aim, refusal: fault ?? refusalOf(() => shapes.push(...(aim.preview?.() ?? []))), shapes };
}

export function applyChange(tool: Change): void {
  const aim = aimOf(tool);
  useSketcher.setState({ refusal: aim?.refusal });
  if (!aim?.refusal) aim?.run();
}
