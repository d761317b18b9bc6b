// The ways of writing one part's history, tried in turn until one gives the same part.
import type { Report } from "../recognition/report";
import { flatPatternOf } from "../sheet/flat/unfold";
import type { FaceGraph } from "../tecrep/graph";
import type { Conversion } from "./conversion";
import { blankOf, sheetBlank } from "./plan/blank";
import { bossesOf } from "./plan/bosses";
import { cutsOf } from "./plan/cuts";
import { foldedSheetOf } from "./plan/sheet";
import { type Approach, PLAIN, Subject } from "./plan/subject";
import { FaceFinder } from "./shape/face-finder";
import type { ProbedPart } from "./shape/probed-part";
import type { Plan } from "./steps/write";

export interface Analysed {
  graph: FaceGraph;
  report: Report;
  part: ProbedPart;
}

/** A plan is not even built if its cuts leave more than this share of the surface unmade. */
const MOST_UNREACHED = 0.02;
const SLIGHT = 0.002;
const MOST_ROUNDS = 2;

const totalOf = (items: readonly { area: number }[]) => items.reduce((sum, { area }) => sum + area, 0);

/** Of the surfaces of the two solids together. */
export const differingShare = ({ differences }: Conversion, { faces }: ProbedPart): number =>
  totalOf(differences) / (2 * totalOf(faces));

/** `build` writes a plan's steps and checks them. `onBetter` hears of each result that is the best so far. */
export async function bestHistory(
  { graph, report, part }: Analysed,
  build: (plan: Plan) => Promise<Conversion | undefined>,
  onBetter: (conversion: Conversion) => void,
): Promise<Conversion | undefined> {
  const finder = new FaceFinder(part);
  const pattern = report.bodies[0].sheet?.bent ? flatPatternOf(graph, report, 1) : undefined;
  let best: { conversion: Conversion; approach: Approach; share: number } | undefined;

  // No other approach makes a freeform face more exactly.
  const isFinal = (conversion: Conversion): boolean => {
    const missing = conversion.differences.flatMap(({ kind, faces }) => (kind === "missing" ? faces : []));
    const isFreeform = (id: number) => part.faces[id - 1].surface.kind === "freeform";
    const isBeside = (id: number) =>
      part.faces[id - 1].borders.some(({ face }) => missing.includes(face.id) && isFreeform(face.id));
    const isSlight = missing.length > 0 && differingShare(conversion, part) < SLIGHT;
    return conversion.verdict === "same" || (isSlight && missing.every((id) => isFreeform(id) || isBeside(id)));
  };

  async function attempt(approach: Approach): Promise<void> {
    if (best && isFinal(best.conversion)) return;
    const whole = new Subject(part, report, approach);
    const allowed = Math.min(MOST_UNREACHED, 2 * (best?.share ?? 1)) * totalOf(part.faces);
    if (totalOf(part.faces.filter((face) => face.surface.kind === "freeform" && !whole.isBlend(face))) > allowed)
      return;
    const sheet = approach.folds && pattern ? foldedSheetOf(whole, pattern) : undefined;
    const bosses = approach.raises ? bossesOf(whole) : [];
    if ((approach.folds && !sheet) || (approach.raises && bosses.length === 0)) return;
    const bare = whole.without(bosses.flatMap(({ faces, hollows }) => [...faces, ...hollows]));
    const blank = sheet ? sheetBlank(bare, sheet) : blankOf(bare);
    const { cuts, left } = cutsOf(whole, bare, blank, bosses);
    const conversion = totalOf(left) <= allowed && (await build({ subject: whole, finder, blank, bosses, cuts }));
    if (!conversion || (best && differingShare(conversion, part) >= best.share)) return;
    best = { conversion, approach, share: differingShare(conversion, part) };
    onBetter(conversion);
  }

  const plain = new Subject(part, report, PLAIN);
  const blends = part.faces.filter((face) => plain.isBlend(face));
  const drawn = { ...PLAIN, drawsBlends: true };
  await attempt({ ...drawn, folds: true });
  for (const approach of blends.length > 0 ? [PLAIN, drawn] : [PLAIN]) {
    await attempt({ ...approach, raises: true });
    await attempt(approach);
  }
  const unmade = () => {
    const missing = best?.conversion.differences.flatMap(({ kind, faces }) => (kind === "missing" ? faces : []));
    return blends.filter(({ id }) => !best?.approach.cutFaces.has(id) && (missing?.includes(id) ?? true));
  };
  const meetsHole = ({ borders }: (typeof blends)[number]) =>
    borders.some(({ face }) => plain.featureOf(face)?.family === "HOLE");
  if (best && unmade().some(meetsHole)) await attempt({ ...best.approach, drillsLast: true });
  for (
    let round = 0, before: typeof best | null = null;
    round < MOST_ROUNDS && best !== before && unmade().length > 0;
    round++
  ) {
    before = best;
    const approach = best?.approach ?? PLAIN;
    await attempt({
      ...approach,
      drawsBlends: true,
      cutFaces: new Set([...approach.cutFaces, ...unmade().map(({ id }) => id)]),
    });
  }
  return best?.conversion;
}
