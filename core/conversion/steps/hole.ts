import type { Expression } from "../../expression/expression";
import { degrees, dot, move, type Vec2 } from "../../geometry/vector";
import type { InputsOf } from "../../model/operations";
import { THREAD_NAMES, THREADS } from "../../model/operations/threads";
import type { FeatureReport } from "../../recognition/report";
import { isClear } from "../plan/clearing";
import { type Drilling, lengthened, sweptOf } from "../plan/drilling";
import type { Subject } from "../plan/subject";
import { isNear, NEAR } from "../shape/view";
import { datumAt, footingsAt, placeOn } from "./footing";
import type { History } from "./history";
import type { Option } from "./option";
import { type Sizes, tidy, wordsOf } from "./sizes";

interface Section {
  diameter: number;
  endDiameter: number;
  length: number;
}

/** A cone whose rim is less than this many times its bore is a chamfer, and follows when the bore is changed. */
const CHAMFER_RATIO = 1.6;

export function holeOption(
  history: History,
  subject: Subject,
  feature: FeatureReport,
  drilling: Drilling,
): Option | undefined {
  const { view, up, profile, beyond } = drilling;
  const top = profile[0][1];
  const mouth = move(view.frame.origin, up, top - dot(view.frame.origin, up));
  const footing =
    footingsAt(history, up, mouth)
      .filter(({ level }) => level > top - NEAR)
      .slice(0, 3)
      .find(({ level }) => isNear(level, top) || isClear(subject, sweptOf(drilling, level))) ??
    datumAt(history, up, top);
  const [[rim], ...below] = lengthened(profile, footing.level);
  const shape = shapeOf([[rim, footing.level], ...below], beyond > 0, feature, history.sizes);
  if (!shape) return undefined;
  const hole = history.step("hole", { ...placeOn(history, footing, mouth), ...shape }, wordsOf(feature));
  return { steps: [...footing.steps, hole], swept: sweptOf(drilling, footing.level) };
}

const includedAngle = ({ diameter, endDiameter, length }: Section) =>
  tidy(2 * degrees(Math.atan2(diameter - endDiameter, 2 * length)));
const isStraight = ({ diameter, endDiameter }: Section) => isNear(diameter, endDiameter);

function shapeOf(
  profile: Vec2[],
  isThrough: boolean,
  feature: FeatureReport,
  sizes: Sizes,
): Partial<InputsOf<"hole">> | undefined {
  const sections = profile
    .slice(1)
    .map(([radius, height], at) => ({
      diameter: 2 * profile[at][0],
      endDiameter: 2 * radius,
      length: profile[at][1] - height,
    }))
    .filter(({ length }) => length > NEAR);
  const tip = sections.at(-1)?.endDiameter === 0 ? sections.pop() : undefined;
  const [first, last] = [sections.at(0), sections.at(-1)];
  if (!first || !last || (tip && !isNear(tip.diameter, last.endDiameter))) return undefined;
  const bottom = tip ? ({ bottom: "point", pointAngle: includedAngle(tip) } as const) : ({ bottom: "flat" } as const);
  const named = (diameter: number) => sizes.of(feature, diameter, "diameter", "counterboreDiameter");
  const rimOf = (rim: number, bore: number): Expression => {
    const follows = rim > bore && rim < CHAMFER_RATIO * bore && named(bore) !== sizes.length(bore);
    return follows
      ? `${named(bore)} + ${sizes.length(rim - bore)}`
      : sizes.of(feature, rim, "diameter", "counterboreDiameter", "countersinkDiameter");
  };
  const isSunk = !isStraight(first) && first.diameter > last.diameter && isNear(first.endDiameter, last.diameter);
  const isBored = isStraight(first) && first.diameter > last.diameter;
  if (!isStraight(last) || sections.length > (isSunk || isBored ? 2 : 1)) {
    const rows = sections.map((section) => ({
      diameter: rimOf(section.diameter, section.endDiameter),
      length: sizes.length(section.length),
      endDiameter: isStraight(section) ? 0 : rimOf(section.endDiameter, section.diameter),
    }));
    return { extent: "profile", sections: rows, ...bottom };
  }
  const depth = sections.reduce((sum, { length }) => sum + length, 0);
  const thread = THREAD_NAMES.find(
    (name) => name === feature.attributes.thread && isNear(THREADS[name].drill, last.diameter),
  );
  const threadLength = sizes.length(Math.min(depth, Number(feature.attributes.threadDepth ?? depth)));
  return {
    ...(thread ? { thread, ...(!isThrough && { threadLength }) } : { diameter: named(last.diameter) }),
    ...(isThrough
      ? { extent: "through" }
      : {
          extent: "blind",
          depth: sizes.of(feature.sort.includes("BLIND") ? feature : undefined, depth, "depth"),
          ...bottom,
        }),
    ...(isSunk && {
      mouth: "countersink",
      countersinkDiameter: rimOf(first.diameter, last.diameter),
      countersinkAngle: includedAngle(first),
    }),
    ...(isBored && {
      mouth: "counterbore",
      counterboreDiameter: named(first.diameter),
      counterboreDepth: sizes.of(feature, first.length, "counterboreDepth"),
    }),
  };
}
