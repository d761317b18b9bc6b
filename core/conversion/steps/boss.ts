import { toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import type { Boss } from "../plan/bosses";
import { isNear } from "../shape/view";
import { footingsAt } from "./footing";
import type { History } from "./history";
import { outlineInputs, plainOutlineOf } from "./outlines";
import { wordsOf } from "./sizes";
import { prismSketch } from "./sweeps";

/** A boss step where it has the outline and the footing for one, and else a sketch that is extruded. */
export function bossSteps(history: History, boss: Boss): Step[] {
  const { view, levels, areas, feature } = boss;
  const [name, outline] = [wordsOf(feature), plainOutlineOf(areas)];
  const height = history.sizes.of(feature, levels[1] - levels[0], "height");
  const footing = footingsAt(history, view.frame.normal, toSpace(view.frame, areas[0].loops[0][0].from)).find(
    ({ level, around }) => isNear(level, levels[0]) && around === undefined,
  );
  if (footing && outline && outline.shape !== "strip")
    return [history.step("boss", { ...outlineInputs(history, boss, outline, footing), height }, name)];
  const { steps, profile, up } = prismSketch(history, boss, levels[0], { name, feature }, footing?.face);
  return [...steps, history.step("extrude", { profile, height, direction: up }, name)];
}
