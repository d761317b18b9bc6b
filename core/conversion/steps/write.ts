// Writes a plan as steps, in the order in which a designer would have made them.

import { dot, type Vec3 } from "../../geometry/vector";
import { type Blank, isInBlank } from "../plan/blank";
import type { Boss } from "../plan/bosses";
import type { Cut } from "../plan/cuts";
import type { Subject } from "../plan/subject";
import type { FaceFinder } from "../shape/face-finder";
import { rangeOf, reachAlong } from "../shape/probed-part";
import { holds } from "../shape/view";
import { addBlends } from "./blends";
import { bossSteps } from "./boss";
import { grooveOption } from "./groove";
import type { History } from "./history";
import { holeOption } from "./hole";
import { millingOptions, type Workshop } from "./milling";
import type { Option } from "./option";
import { patternsOf, repetitionOf } from "./patterns";
import { addSheet } from "./sheet";
import { wordsOf } from "./sizes";
import { startSteps } from "./start";
import { type Leaves, revolveSteps } from "./sweeps";

export interface Plan {
  subject: Subject;
  finder: FaceFinder;
  blank: Blank;
  bosses: Boss[];
  cuts: Cut[];
}

/** `onStep` is told the share of the cuts that are done. A cut that the kernel refuses is left out. */
export function writeSteps(
  history: History,
  { subject, finder, blank, bosses, cuts }: Plan,
  onStep: (share: number) => void,
): void {
  const isStarted = blank.sheet
    ? addSheet(history, blank.sheet, () => onStep(0))
    : history.add(startSteps(history, subject, blank));
  if (!isStarted) return;
  let taken: ((point: Vec3) => boolean)[] = [];
  const raised: Boss[] = [];
  const shop: Workshop = {
    history,
    subject,
    isSolid: (point) =>
      (isInBlank(blank, point) || raised.some((boss) => holds(boss, point))) && !taken.some((takes) => takes(point)),
    topAlong: (up) =>
      rangeOf([
        ...blank.corners.map((corner) => dot(corner, up)),
        ...raised.map(({ faces }) => reachAlong(faces, up)[1]),
      ])[1],
  };
  const patterns = patternsOf(subject, cuts);
  const copies = new Set(patterns.flatMap((pattern) => pattern.cuts.slice(1)));
  const waiting = new Set(
    inOrder(shop, cuts)
      .filter((cut) => !copies.has(cut))
      .flatMap((cut) => patterns.find((pattern) => pattern.cuts[0] === cut)?.cuts ?? cut),
  );
  const write = (cut: Cut, leaves: Leaves): boolean => {
    onStep(1 - waiting.size / cuts.length);
    for (const { steps, swept } of optionsOf(shop, cut, leaves)) {
      if (!history.add(steps)) continue;
      waiting.delete(cut);
      taken.push((point) => holds(swept, point));
      const pattern = patterns.find(
        (other) => other.cuts[0] === cut && other.cuts.slice(1).every((copy) => waiting.has(copy)),
      );
      const repetition = pattern && repetitionOf(history, subject, pattern, steps[steps.length - 1], swept);
      if (!repetition || !history.add([repetition.step])) return true;
      for (const copy of pattern.cuts) waiting.delete(copy);
      taken.push((point) => repetition.returns.some((back) => holds(swept, back(point))));
      return true;
    }
    return false;
  };
  const writeAll = (isDue: (cut: Cut) => boolean) => {
    const due = [...waiting].filter(isDue);
    for (const cut of due) if (waiting.has(cut) && !write(cut, "part") && !cut.drilling) write(cut, "offcuts");

    for (const cut of due) if (waiting.has(cut) && cut.feature?.family === "VOID") write(cut, "cavity");
    for (const cut of due) if (waiting.has(cut) && cut.drilling) write(cut, "offcuts");
  };
  const blend = () => addBlends(history, subject, finder, () => onStep(1 - waiting.size / (cuts.length + 1)));
  const isMilled = (cut: Cut) => !cut.drilling && rankOf(cut) < 2;
  writeAll((cut) => isMilled(cut) && !cut.isLate);
  // A boss that reaches down into a blend was added after it.
  const isSunk = ({ faces }: Boss) =>
    faces.some(({ borders }) =>
      borders.some(({ face, edge }) => subject.isBlend(face) && !faces.includes(face) && edge.convexity === "concave"),
    );
  if (bosses.some(isSunk)) blend();
  for (const boss of bosses) {
    if (!history.add(bossSteps(history, boss))) continue;
    raised.push(boss);
    taken = taken.map((takes) => (point) => takes(point) && !holds(boss, point));
  }
  writeAll(isMilled);
  if (subject.approach.drillsLast) blend();
  writeAll(() => true);
  blend();
}

function* optionsOf(shop: Workshop, cut: Cut, leaves: Leaves): Generator<Option> {
  const { history, subject } = shop;
  const { feature, drilling } = cut;
  const name = feature ? wordsOf(feature) : "Cut";
  if (cut.view.kind === "prism") return yield* millingOptions(shop, cut, name, leaves);
  const plain =
    leaves !== "part"
      ? undefined
      : drilling && feature
        ? holeOption(history, subject, feature, drilling)
        : grooveOption(history, cut, name);
  if (plain) yield plain;
  yield { steps: revolveSteps(history, cut, { name, feature }, { effect: "remove", leaves }), swept: cut };
}

/** Turning and milling, then drilling, and then the grooves, which may lie in the holes. */
const rankOf = ({ feature, drilling, view }: Cut): number =>
  view.kind === "revolution" && feature?.family === "GROOVE" ? 2 : drilling ? 1 : view.kind === "prism" ? 0 : -1;

/** From the outside in, so that a cut can stand on the floor of the one before. */
function inOrder({ topAlong }: Workshop, cuts: Cut[]): Cut[] {
  const rated = cuts.map((cut) => {
    const up = cut.drilling?.up ?? cut.view.frame.normal;
    const depth = cut.view.kind === "prism" || cut.drilling ? topAlong(up) - reachAlong(cut.faces, up)[1] : 0;
    const isFacing = cut.view.kind === "prism" && !cut.faces.some(({ surface }) => cut.view.locusOf(surface));
    return {
      cut,
      depth: isFacing ? 0 : Math.round(depth * 10),
      area: cut.bares.reduce((sum, { area }) => sum + area, 0),
    };
  });
  return rated
    .sort((a, b) => rankOf(a.cut) - rankOf(b.cut) || a.depth - b.depth || Math.round(b.area - a.area))
    .map(({ cut }) => cut);
}
