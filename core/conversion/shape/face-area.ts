import { loopArea } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D } from "../../geometry/vector-2d";
import { type Locus, wrapped } from "../../sketch/plane";
import { type Area, areaOf, type Stretch } from "./area";
import type { ProbedFace } from "./probed-part";
import { sideOf } from "./traces";
import { NEAR, type View } from "./view";

/** No chord of an arc in a face's loop turns further than this. */
const WIDEST_CHORD = 0.27;

/** The outer loop of a flat face that looks at the viewer, with the arcs of the round walls beside it. */
export function outlineOfFace({ loops, borders }: ProbedFace, view: View): Area {
  const points = loops[0].map(view.flat);
  if (loopArea(points) < 0) points.reverse();
  const circles = borders.flatMap(({ face }) => view.locusOf(face.surface) ?? []).filter(({ radius }) => radius);
  const chords = points.map((from, at) => chordOf(from, points[(at + 1) % points.length], circles));
  const first = Math.max(
    0,
    chords.findIndex((chord, at) => !continues(chords.at(at - 1) ?? chord, chord)),
  );
  const stretches: Stretch[] = [];
  for (const chord of [...chords.slice(first), ...chords.slice(0, first)]) {
    const last = stretches.at(-1);
    if (!last || !continues(last, chord)) stretches.push(chord);
    else
      Object.assign(last, {
        to: chord.to,
        arc: last.arc && { ...last.arc, sweep: last.arc.sweep + (chord.arc?.sweep ?? 0) },
      });
  }
  return areaOf([stretches]);
}

function chordOf(from: Vec2, to: Vec2, circles: Locus[]): Stretch {
  for (const circle of circles) {
    const centre: Vec2 = [circle.x, circle.y];
    const sweep = wrapped(bearing(centre, to) - bearing(centre, from));
    const isOn = [from, to].every((point) => Math.abs(sideOf(circle, point)) < NEAR / 10);
    if (isOn && Math.abs(sweep) < WIDEST_CHORD) return { from, to, arc: { centre, radius: circle.radius ?? 0, sweep } };
  }
  return { from, to };
}

function continues(a: Stretch, b: Stretch): boolean {
  if (a.arc && b.arc) return distance2D(a.arc.centre, b.arc.centre) < NEAR;
  return !a.arc && !b.arc && Math.abs(wrapped(bearing(a.from, a.to) - bearing(b.from, b.to))) < 1e-5;
}
