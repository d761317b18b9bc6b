import { IN_PLACE, type Placement } from "../geometry/placement";
import type { Report } from "../recognition/report";
import type { Body } from "../recognition/shape/body";
import type { Box } from "../recognition/shape/box-tree";
import { blankChange } from "./blank-change";
import type { Change } from "./comparison";
import { featureChange } from "./feature-change";
import { idsOf, isAlone, isBlend, type LaidFeature, laidFeatures, subjectOf } from "./features";
import { type ComparedFace, holds, meet, placedFace, slackOf, TOLERANCE } from "./overlay/faces";
import { joinedBox, type LaidFace, type Overlay, overlayOf } from "./overlay/overlay";
import { type Pair, pairFeatures } from "./pairing";
import { differingValues, readingLike, withOldNames } from "./values";

export interface ComparedBody {
  body: Body;
  faces: ComparedFace[];
  report: Report;
}

export interface BodyChanges {
  changes: Change[];
  overlay: Overlay;
}

const SIDES = ["old", "new"] as const;
type Side = (typeof SIDES)[number];

/** These end at a face that is not their own, and so are as long or as high as that says. */
const STANDING = ["BOSS", "RIB", "LONGTURN", "SHANK", "HEXAGON", "FLANGE"];

/** Sorts the differences between two bodies' faces into changes. Each face that is alone ends up in one. */
class Accounts {
  readonly changes: Change[] = [];
  private readonly told = new Map<LaidFace, Change>();
  /** Where features have changed in each part. The faces that the other part has there were cut away or buried. */
  private readonly places: Record<Side, Box[]> = { old: [], new: [] };
  private readonly byId: Record<Side, Map<number, LaidFace>>;

  constructor(
    private readonly bodies: Record<Side, ComparedBody>,
    private readonly overlay: Overlay,
  ) {
    const index = (faces: LaidFace[]) => new Map(faces.flatMap((face) => face.ids.map((id) => [id, face] as const)));
    this.byId = { old: index(overlay.old), new: index(overlay.new) };
  }

  neighbours(side: Side, faces: LaidFace[]): LaidFace[] {
    const borders = faces.flatMap(({ ids }) => this.bodies[side].body.wholeFaceOf(ids[0]).borders);
    return [...new Set(borders.flatMap(({ other }) => this.byId[side].get(other.id) ?? []))];
  }

  changeOf(face: LaidFace): Change | undefined {
    return this.told.get(face);
  }

  /** Adds faces to a change, and the change to the list. */
  tell(change: Change, faces: Partial<Record<Side, LaidFace[]>>): void {
    if (!this.changes.includes(change)) this.changes.push(change);
    for (const side of SIDES) {
      const [own = [], subject] = [faces[side], change[side]];
      for (const face of own) this.told.set(face, change);
      if (subject) subject.faces = [...new Set([...subject.faces, ...idsOf(own)])].sort((a, b) => a - b);
      if (change.of === "feature" && own.length > 0) this.places[side].push(joinedBox(own.map(({ box }) => box)));
    }
  }

  /** The faces that only this part has, and that nothing accounts for yet. */
  untold(side: Side, faces = this.overlay[side]): LaidFace[] {
    const places = this.places[side === "old" ? "new" : "old"];
    const isCovered = (face: LaidFace): boolean => places.some((place) => holds(place, face.box, slackOf(face)));
    return faces.filter((face) => isAlone(face) && !this.told.has(face) && !isCovered(face));
  }

  isNearChange({ box }: LaidFace): boolean {
    const grown = { low: box.low.map((end) => end - TOLERANCE), high: box.high.map((end) => end + TOLERANCE) };
    return [...this.told.keys()].some((face) => meet(grown, face.box));
  }
}

const facesOf = (pair: Pair) => ({ old: pair.old?.faces, new: pair.new?.faces });

/** Whether a feature has itself changed, and has not only lost or gained a face where another has. */
const isOwnChange = ({ old, new: now }: Pair): boolean =>
  old && now ? [old, now].every(({ faces }) => faces.some(isAlone)) : (old ?? now)?.faces.every(isAlone) === true;

const sizesOf = (old: LaidFeature, now: LaidFeature) =>
  differingValues(old.attributes, withOldNames(old.attributes, readingLike(old.attributes, now.report)));

/** What differs between two bodies, when `motion` lays the old one on the new one. */
export function bodyChanges(bodies: Record<Side, ComparedBody>, motion: Placement): BodyChanges {
  const { axes } = bodies.new.body.blank;
  const overlay = overlayOf(
    bodies.old.faces.map((face) => placedFace(face, motion)),
    bodies.new.faces,
    axes,
  );
  const owners = {
    old: laidFeatures(overlay.old, bodies.old.report, motion),
    new: laidFeatures(overlay.new, bodies.new.report, IN_PLACE),
  };
  const accounts = new Accounts(bodies, overlay);
  const waiting = new Set(pairFeatures(owners.old, owners.new));
  const tell = (isDue: (pair: Pair) => boolean, changeOf = (pair: Pair) => featureChange(pair, axes)): void => {
    for (const pair of [...waiting].filter(isDue)) {
      waiting.delete(pair);
      accounts.tell(changeOf(pair), facesOf(pair));
    }
  };
  const keepsSize = ({ old, new: now }: Pair): boolean => !!old && !!now && sizesOf(old, now).length === 0;
  const isRiding = (pair: Pair): boolean => !!pair.old && isBlend(pair.old) && keepsSize(pair);
  const isEnd = (feature?: LaidFeature): boolean => !feature || feature.report.family === "PLANEFACE";

  const reports = SIDES.flatMap(
    (side) => bodies[side].report.bodies.find(({ id }) => id === bodies[side].body.id) ?? [],
  );
  const isAllSame = SIDES.every((side) => overlay[side].every(({ state }) => state === "same"));
  const blank = isAllSame ? undefined : blankChange([bodies.old.body, bodies.new.body], reports, motion);
  // A bar's own diameter and ends change with it.
  const isBar = (pair: Pair): boolean =>
    SIDES.every((side, k) => {
      const { diameter, length } = pair[side]?.attributes ?? {};
      const { shape, size } = reports[k].blank;
      return (
        shape === "bar" &&
        pair[side]?.report.family === "LONGTURN" &&
        differingValues({ size }, { size: [diameter, length] }).length === 0
      );
    });
  if (blank) tell(isBar, () => blank);
  tell((pair) => isOwnChange(pair) && !isRiding(pair) && !isEnd(pair.old ?? pair.new));
  tell((pair) => {
    if (!pair.old || !pair.new || !STANDING.includes(pair.old.report.family) || keepsSize(pair)) return false;
    const ends = (side: Side) => accounts.untold(side, accounts.neighbours(side, pair[side]?.faces ?? []));
    return SIDES.every((side) => ends(side).some((face) => isEnd(owners[side].get(face))));
  });

  const stock = (side: Side) =>
    accounts.untold(side).filter(({ ids }) => bodies[side].report.faces[ids[0] - 1].status === "stock");
  if (blank) accounts.tell(blank, { old: stock("old"), new: stock("new") });

  // A blend that keeps its size goes with what it lies on, and so does the end of a diameter that is longer now.
  const carrierOf = (pair: Pair): Change | undefined =>
    accounts
      .neighbours("new", pair.new?.faces ?? [])
      .map((face) => accounts.changeOf(face))
      .find((change) => change && (isRiding(pair) || change.values.some(({ name }) => name === "length")));
  for (const isDue of [(pair: Pair) => isEnd(pair.old), isRiding]) {
    tell(
      (pair) => !!pair.old && isOwnChange(pair) && isDue(pair) && carrierOf(pair) !== undefined,
      (pair) => carrierOf(pair) ?? featureChange(pair, axes),
    );
  }
  tell(isOwnChange);
  tell((pair) => SIDES.some((side) => accounts.untold(side, pair[side]?.faces ?? []).length > 0));

  for (const { old, new: now } of waiting) {
    const values =
      old && now ? differingValues(old.attributes, now.attributes).filter(({ name }) => name === "thread") : [];
    if (old && now && values.length > 0)
      accounts.changes.push({ kind: "changed", of: "feature", old: subjectOf(old), new: subjectOf(now), values });
  }

  const [gone, come] = SIDES.map((side) => [
    ...accounts.untold(side),
    ...overlay[side].filter((face) => face.state === "trimmed" && !accounts.isNearChange(face)),
  ]);
  const subject = (faces: LaidFace[]) => ({
    label: `${faces.length} ${faces.length === 1 ? "face" : "faces"}`,
    faces: idsOf(faces),
  });
  if (gone.length + come.length > 0)
    accounts.changes.push({ kind: "changed", of: "faces", old: subject(gone), new: subject(come), values: [] });
  return { changes: accounts.changes, overlay };
}
