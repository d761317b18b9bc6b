// A prism as a pocket, slot or step where it is one, and else as a sketch and a cut.
import type { Vec2, Vec3 } from "../../geometry/vector";
import { polar } from "../../geometry/vector-2d";
import { toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import type { Cut } from "../plan/cuts";
import type { Subject } from "../plan/subject";
import { covers, headingAlong, pointAlong } from "../shape/area";
import { rangeOf, reachAlong } from "../shape/probed-part";
import { isNear, NEAR, type Swept } from "../shape/view";
import { type Footing, footingsAt } from "./footing";
import type { History } from "./history";
import type { Option } from "./option";
import { outlineInputs, type PlainOutline, plainOutlineOf } from "./outlines";
import { shoulderStep } from "./shoulder";

import { type Leaves, prismSketch } from "./sweeps";

export interface Workshop {
  history: History;
  subject: Subject;
  /** Whether the steps so far have left material at the point. */
  isSolid(point: Vec3): boolean;
  /** The highest level that the blank reaches. */
  topAlong(up: Vec3): number;
}

const GRID = 9;

export function* millingOptions(shop: Workshop, cut: Cut, name: string, leaves: Leaves): Generator<Option> {
  const { history } = shop;
  const { feature, levels } = cut;
  const mouth = mouthOf(shop, cut);
  const depthFrom = (top: number) => history.sizes.of(feature, top - levels[0], "depth");
  const extentFrom = (top: number) =>
    levels[0] === -Infinity ? ({ extent: "through" } as const) : ({ extent: "blind", depth: depthFrom(top) } as const);
  if (mouth) {
    const swept: Swept = { ...cut, levels: [levels[0], mouth.level] };
    const outline = plainOutlineOf(cut.areas);
    const plain = outline
      ? plainStep(history, cut, name, outline, mouth, extentFrom(mouth.level))
      : shoulderStep(history, cut, name, mouth);
    if (plain && leaves === "part") yield { steps: [plain], swept };
    if (mouth.around === undefined) {
      const { steps, profile, down } = prismSketch(history, cut, mouth.level, { name, feature }, mouth.face);
      yield {
        steps: [...steps, history.step("cut", { profile, ...extentFrom(mouth.level), direction: down, leaves }, name)],
        swept,
      };
      return;
    }
  }
  // With no face to start from, the cut starts at its floor.
  const [low, high] = levels;
  const { steps, profile, up } = prismSketch(history, cut, low === -Infinity ? 0 : low, { name, feature });
  const extent = high === Infinity ? ({ extent: "through" } as const) : extentFrom(high);
  const direction = low === -Infinity ? "both" : up;
  yield { steps: [...steps, history.step("cut", { profile, ...extent, direction, leaves }, name)], swept: cut };
}

/** The lowest face above which the cut has nothing to take. */
function mouthOf({ history, subject, isSolid, topAlong }: Workshop, cut: Cut): Footing | undefined {
  const { view, levels, faces } = cut;
  const up = view.frame.normal;
  const own = cut.bares.filter(({ face }) => faces.includes(face));
  const highest = Math.max(rangeOf(cut.bares.map(({ point }) => view.level(point)))[1], levels[0] + 10 * NEAR);
  const walls = faces.filter(({ surface }) => view.locusOf(surface));
  const least = Math.max(highest, Math.min(levels[1], reachAlong(walls, up)[1]) - NEAR);
  const spots = spotsIn(cut);
  const top = Math.min(levels[1], topAlong(up));
  const rim = reachAlong(subject.withBlendsBeside(walls), up)[1];
  const [x, y] = [0, 1].map((k) => rangeOf(own.map(({ point }) => view.flat(point)[k]))).map(([a, b]) => (a + b) / 2);
  return footingsAt(history, up, toSpace(view.frame, [x, y])).find(({ level }) => {
    if (level < least || level > levels[1] + NEAR) return false;
    if (level > top - NEAR) return true;
    const heights = [
      level + 5 * NEAR,
      Math.max(level, rim) + 5 * NEAR,
      ...[0.25, 0.5, 0.75, 0.99].map((share) => level + share * (top - level)),
    ];
    return !heights.some((height) => height < top && spots.some((spot) => isSolid(toSpace(view.frame, spot, height))));
  });
}

/** Points all over the areas, and close to their outlines. */
function spotsIn({ areas }: Swept): Vec2[] {
  return areas.flatMap((area) => {
    const [left, bottom, right, top] = area.bounds;
    const grid = Array.from(
      { length: GRID ** 2 },
      (_, at): Vec2 => [
        left + ((right - left) * ((at % GRID) + 0.5)) / GRID,
        bottom + ((top - bottom) * (Math.floor(at / GRID) + 0.5)) / GRID,
      ],
    );
    const beside = area.loops
      .flat()
      .flatMap((stretch) =>
        [0.02, 0.2, 0.35, 0.5, 0.65, 0.8, 0.98].map((share) =>
          polar(pointAlong(stretch, share), 0.02, headingAlong(stretch, share) + Math.PI / 2),
        ),
      );
    return [...grid, ...beside].filter((spot) => covers(area, spot));
  });
}

function plainStep(
  history: History,
  cut: Cut,
  name: string,
  outline: PlainOutline,
  mouth: Footing,
  extent: { extent: "through" } | { extent: "blind"; depth: string | number },
): Step {
  const inputs = { ...outlineInputs(history, cut, outline, mouth), ...extent };
  if (outline.shape === "circle" || outline.shape === "hexagon") return history.step("pocket", inputs, name);
  const { shape: _, cornerRadius: __, ...slot } = inputs;
  if (outline.shape === "strip") return history.step("slot", { ...slot, ends: "open" }, name);
  if (isNear(2 * outline.cornerRadius, outline.width)) return history.step("slot", { ...slot, ends: "round" }, name);
  const isSlot = outline.isOpen && cut.feature?.family === "SLOT";
  return isSlot ? history.step("slot", { ...slot, ends: "square" }, name) : history.step("pocket", inputs, name);
}
