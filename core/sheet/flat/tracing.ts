// Traces the edge of one side of the sheet into the flat.
import { dot, type Vec2 } from "../../geometry/vector";
import { distance2D, lerp2D } from "../../geometry/vector-2d";
import type { Face } from "../../tecrep/graph";
import type { PanelRef, Stroke } from "../flat-pattern";
import { flattener } from "../folding";
import { distanceToStroke, reversedStroke } from "../strokes";
import { type Step, stepAfter, stepsOf } from "../structure/shell";
import type { Structure } from "../structure/structure";
import type { SheetSide } from "../structure/walls";
import { strokesOfEdge } from "./fitting";
import { type Frames, pointBy, seenFrom } from "./frames";

/** A stroke with the face across the thickness that it runs along, and the flange or bend that it bounds. */
export interface Traced {
  stroke: Stroke;
  face: Face | undefined;
  panel: PanelRef;
  /** It closes a gap in the edge, as across a sharp corner, and so runs along no face. */
  isBridge?: boolean;
}

/** Ends that lie closer are taken as one point. */
const LEAST_SIDE = 0.002;

export class Tracer {
  private readonly points = new Map<Face, Vec2[][]>();
  /** The bends with no face on one side, by the two flanges that meet in an edge there. */
  private readonly creases = new Map<string, number>();

  constructor(
    private readonly structure: Structure,
    private readonly frames: Frames,
  ) {
    for (const [index, { from, to, top, bottom }] of structure.bends.entries())
      if (top.length === 0 || bottom.length === 0) this.creases.set(`${from} ${to}`, index).set(`${to} ${from}`, index);
  }

  /** The closed contours of a whole side, with the material on their left as seen from the top. */
  contours(side: SheetSide): Traced[][] {
    const { flanges, bends } = this.structure;
    const faces = [...flanges, ...bends].flatMap((skins) => skins[side]);
    const loops = this.loops(faces, (a, b) => this.areJoined(a, b));
    return side === "top" ? loops : loops.map(turnedRound);
  }

  /** The contours of both sides, less those round a hole in a flat face. The outline is among them. */
  outerEdges(): Traced[][] {
    const faces = [...this.structure.seats.keys()];
    const isOuter = ({ face, loop }: Step): boolean => loop === 0 || face.surface.kind !== "plane";
    return this.loops(faces, (a, b) => this.areJoined(a, b), isOuter);
  }

  /** The contours of one flange or bend. */
  region(faces: readonly Face[], side: SheetSide): Traced[][] {
    const { seats } = this.structure;
    const loops = this.loops(
      faces,
      (a, b) => seats.get(a)?.panel === seats.get(b)?.panel && seats.get(b)?.side === side,
    );
    return side === "top" ? loops : loops.map(turnedRound);
  }

  /** The stretches along a bend's line over which its two flanges meet in an edge on the inside. */
  creaseRanges(index: number): Vec2[] {
    const { from, up } = this.structure.bends[index];
    return this.structure.flanges[from][up ? "top" : "bottom"]
      .flatMap(stepsOf)
      .filter((step) => this.creaseAt(step) === index)
      .map((step) => [step, stepAfter(step)].map((end) => seenFrom(this.frames.bends[index], this.pointOf(end))[0]))
      .map(([a, b]) => [Math.min(a, b), Math.max(a, b)]);
  }

  private areJoined(a: Face, b: Face): boolean {
    const { seats, bends } = this.structure;
    const [near, far] = [seats.get(a), seats.get(b)];
    if (!near || !far || near.side !== far.side) return false;
    if (near.panel === far.panel) return true;
    const flangesOf = ({ kind, index }: PanelRef): number[] =>
      kind === "flange" ? [index] : [bends[index].from, bends[index].to];
    if (near.panel.kind === "flange" && far.panel.kind === "flange")
      return this.creases.has(`${near.panel.index} ${far.panel.index}`);
    return flangesOf(near.panel).some((flange) => flangesOf(far.panel).includes(flange));
  }

  private creaseAt(step: Step): number | undefined {
    const { seats, shell } = this.structure;
    const twin = this.creases.size > 0 ? shell.twinOf(step) : undefined;
    const [near, far] = [seats.get(step.face), twin && seats.get(twin.face)];
    const isBetweenFlanges = near?.panel.kind === "flange" && far?.panel.kind === "flange" && near.side === far.side;
    return isBetweenFlanges ? this.creases.get(`${near.panel.index} ${far.panel.index}`) : undefined;
  }

  private pointOf({ face, loop, at }: Step): Vec2 {
    let points = this.points.get(face);
    if (!points) {
      const seat = this.structure.seats.get(face);
      const flatten = flattener(this.frames, seat?.panel ?? { kind: "flange", index: 0 });
      points = face.loops.map((own) => own.map(flatten).map(([x, y]): Vec2 => [x, y]));
      this.points.set(face, points);
      if (seat?.panel.kind === "flange") this.cutBack(face, seat.panel.index, points);
    }
    return points[loop][at];
  }

  /** The outside of a sharp corner reaches past the bend, and is cut back to where the bend's zone begins. */
  private cutBack(face: Face, flange: number, points: Vec2[][]): void {
    for (const step of this.creases.size > 0 ? stepsOf(face) : []) {
      const bend = this.frames.bends[this.creaseAt(step) ?? -1];
      if (!bend?.sharp) continue;
      const loop = points[step.loop];
      const sign = bend.from === flange ? 1 : -1;
      const past = (point: Vec2): number => sign * seenFrom(bend, point)[1] + bend.allowance / 2;
      for (const [own, next] of [
        [0, -1],
        [1, 2],
      ].map((pair) => pair.map((by) => (step.at + by + loop.length) % loop.length))) {
        const [over, under] = [past(loop[own]), past(loop[next])];
        if (over < LEAST_SIDE) continue;
        loop[own] =
          under < 0
            ? lerp2D(loop[own], loop[next], over / (over - under))
            : pointBy(bend, seenFrom(bend, loop[own])[0], (-sign * bend.allowance) / 2);
      }
    }
  }

  private loops(
    faces: readonly Face[],
    areJoined: (a: Face, b: Face) => boolean,
    mayStart = (_: Step) => true,
  ): Traced[][] {
    const { shell } = this.structure;
    const seen = new Map(faces.map((face) => [face, face.loops.map(({ length }) => new Uint8Array(length))]));
    /** Marks a step, and says whether it is new. */
    const visit = ({ face, loop, at }: Step): boolean => {
      const marks = seen.get(face)?.[loop];
      return marks !== undefined && marks[at]++ === 0;
    };
    const loops: Traced[][] = [];
    for (const first of faces.flatMap(stepsOf)) {
      if (seen.get(first.face)?.[first.loop][first.at] || !mayStart(first)) continue;
      const twin = shell.twinOf(first);
      if (twin && areJoined(first.face, twin.face)) continue;
      const chain: { step: Step; beyond: Face | undefined }[] = [];
      // Where the next step is no edge of the sheet, the edge goes on in the face across it.
      for (let step = first; visit(step); ) {
        const across = shell.twinOf(step);
        const goesOn = across && areJoined(step.face, across.face);
        if (!goesOn) chain.push({ step, beyond: across && shell.wholeOf(across.face)[0] });
        step = stepAfter(goesOn ? across : step);
      }
      const loop = this.fitted(chain);
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }

  private fitted(chain: { step: Step; beyond: Face | undefined }[]): Traced[] {
    const { seats, flanges } = this.structure;
    const panelOf = (i: number): PanelRef | undefined => seats.get(chain[i % chain.length].step.face)?.panel;
    const breaksAt = (i: number): boolean =>
      chain[i % chain.length].beyond !== chain[(i + chain.length - 1) % chain.length].beyond ||
      panelOf(i) !== panelOf(i + chain.length - 1);
    const first = Math.max(
      0,
      chain.findIndex((_, i) => breaksAt(i)),
    );
    const traced: Traced[] = [];
    for (let i = first; i < first + chain.length; ) {
      const [{ step, beyond: face }, panel] = [chain[i % chain.length], panelOf(i)];
      const points = [this.pointOf(step)];
      do points.push(this.pointOf(stepAfter(chain[i++ % chain.length].step)));
      while (i < first + chain.length && !breaksAt(i));
      if (!panel) continue;
      const surface = face?.surface;
      const isRound =
        panel.kind === "flange" &&
        surface?.kind === "cylinder" &&
        Math.abs(dot(surface.axis, flanges[panel.index].normal)) > 0.99999;
      for (const stroke of strokesOfEdge(points, isRound)) traced.push({ stroke, face, panel });
    }
    return withoutRetracing(closedUp(traced));
  }
}

const turnedRound = (loop: Traced[]): Traced[] =>
  loop.map((side) => ({ ...side, stroke: reversedStroke(side.stroke) })).reverse();

/** Makes each stroke start where the one before it ends. A gap, as across a bend with no face, gets a line. */
function closedUp(all: Traced[]): Traced[] {
  const sides = all.filter(({ stroke }) => stroke.kind === "arc" || distance2D(stroke.start, stroke.end) > LEAST_SIDE);
  return sides.flatMap((side, i) => {
    const [{ end }, { start }] = [side.stroke, sides[(i + 1) % sides.length].stroke];
    if (distance2D(end, start) < 3 * LEAST_SIDE) return [{ ...side, stroke: { ...side.stroke, end: start } }];
    return [side, { ...side, stroke: { kind: "line", start: end, end: start }, isBridge: true }];
  });
}

/** Where the sheet's edge runs flush with the outside of a sharp corner, a bridge leads back over the side before it. */
function withoutRetracing(loop: Traced[]): Traced[] {
  const sides = [...loop];
  for (let i = 0; i < sides.length && sides.length > 3; i++) {
    const next = (i + 1) % sides.length;
    const [a, b] = [sides[i], sides[next]];
    if (!(a.isBridge || b.isBridge) || a.stroke.kind !== "line" || b.stroke.kind !== "line") continue;
    const isShorter = distanceToStroke(b.stroke.end, a.stroke) < LEAST_SIDE;
    if (!isShorter && distanceToStroke(a.stroke.start, b.stroke) >= LEAST_SIDE) continue;
    const stroke = { ...a.stroke, end: b.stroke.end };
    sides[i] = { ...(isShorter ? a : b), stroke, isBridge: true };
    sides.splice(next, 1);
    i = -1;
  }
  return sides.filter(({ stroke }) => stroke.kind === "arc" || distance2D(stroke.start, stroke.end) > 0);
}
