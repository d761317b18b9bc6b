// Chamfers and fillets: each sharp edge of the solid so far that the original has a blend in place of.

import { normalAt, type Surface } from "../../geometry/surface";
import { add, angleBetween, dot, lerp, negate, unit, type Vec3 } from "../../geometry/vector";
import type { SurveyedEdge } from "../../kernel/modelling/survey";
import { type EdgeReference, edgeReferences } from "../../model/operations/references";
import { canBeSwept } from "../../model/operations/swept-blends";
import { radiusOf, type Subject, widthOf } from "../plan/subject";
import type { FaceFinder } from "../shape/face-finder";
import type { ProbedFace } from "../shape/probed-part";
import type { History } from "./history";

interface Blend {
  kind: "chamfer" | "fillet";
  size: number;
  face: ProbedFace;
  /** It lies in an inside corner. */
  fills: boolean;
}

type Wanted = Blend & { edge: EdgeReference; canBeSwept: boolean };

const SHARES = [0.5, 0.3, 0.7, 0.1, 0.9];
/** Radians between the normals of faces that join smoothly. */
const SMOOTH = 0.05;
/** After so many blends that the kernel refused, the rest are left. */
const MOST_FAILURES = 16;

/** The largest first, since small blends run over large ones. */
export function addBlends(history: History, subject: Subject, finder: FaceFinder, onStep: () => void): void {
  if (!subject.part.faces.some((face) => subject.isBlend(face))) return;
  const tried = new Set<string>();
  let failures = 0;
  const adds = (group: Wanted[], method: "blended" | "cut" | "filled" = "blended"): boolean => {
    if (group.length === 0) return false;
    const { kind, size } = group.find(({ face }) => face.surface.kind !== "freeform") ?? group[0];
    const edges = group.map(({ edge }) => edge);
    const key = JSON.stringify([kind, method, size.toFixed(3), edges]);
    if (tried.has(key) || failures > MOST_FAILURES) return false;
    tried.add(key);
    onStep();
    const { sizes } = history;
    const value = sizes.parameter(sizes.stemOf(kind, size.toFixed(3)), kind === "fillet" ? "radius" : "width", size);
    const step =
      kind === "fillet"
        ? history.step(kind, { edges, method, radius: value }, "Fillet")
        : history.step(kind, { edges, method, width: value }, "Chamfer");
    if (history.add([step])) return true;
    failures++;
    return false;
  };
  const sweeps = (chain: Wanted[]): boolean =>
    [false, true].some((fills) =>
      adds(
        chain.filter((blend) => blend.canBeSwept && blend.fills === fills),
        fills ? "filled" : "cut",
      ),
    );
  const refused = new Set<unknown>();
  let isLast = false;
  const ownerOf = ({ face }: Wanted) => subject.featureOf(face) ?? face;
  const addsSome = (group: Wanted[]): boolean => {
    const chains = grouped(group, (a, b) => ownerOf(a) === ownerOf(b));
    if (adds(group)) return true;
    for (const chain of chains) {
      if (adds(chain) || (isLast && sweeps(chain))) return true;
      refused.add(ownerOf(chain[0]));
    }
    return false;
  };
  // What the kernel refuses may fit once the others are there. If not, it is swept along its edges.
  for (let round = 0; round === 0 || (round === 1 && refused.size > 0); round++) {
    isLast = round === 1;
    failures = 0;
    refused.clear();
    for (let hasAdded = true; hasAdded; ) {
      const wanted = wantedBlends(history, subject, finder).filter((blend) => !refused.has(ownerOf(blend)));
      hasAdded = grouped(
        wanted.sort((a, b) => b.size - a.size),
        isOneStep,
      ).some(addsSome);
    }
  }
}

const isOneStep = (a: Wanted, b: Wanted) =>
  a.kind === b.kind && Math.abs(a.size - b.size) < 0.002 + slackOf(a) + slackOf(b);

const slackOf = ({ face, size }: Blend) => (face.surface.kind === "freeform" ? 0.06 * size : 0);

function grouped(items: Wanted[], belong: (a: Wanted, b: Wanted) => boolean): Wanted[][] {
  const groups: Wanted[][] = [];
  for (const item of items) if (!groups.find(([first]) => belong(first, item))?.push(item)) groups.push([item]);
  return groups;
}

function wantedBlends({ survey, workpiece }: History, subject: Subject, finder: FaceFinder): Wanted[] {
  const part = workpiece?.part({ mesh: false });
  const faces = !part ? [] : "graph" in part ? part.graph.faces : part.instances[0].boundary.faces;
  const references = edgeReferences(survey);
  return survey.edges.flatMap((edge, at) => {
    const surfaces = edge.faces.map((face) => faces[face].surface);
    const found = SHARES.flatMap((share) => blendAt(pointOn(edge, share), surfaces, subject, finder) ?? []);
    const [usual] = found.filter(
      ({ kind, size }) =>
        found.filter((other) => other.kind === kind && Math.abs(other.size - size) < 0.1 * size).length >= 2,
    );
    return usual ? [{ ...usual, edge: references[at], canBeSwept: canBeSwept(survey, edge) }] : [];
  });
}

const pointOn = ({ points }: SurveyedEdge, share: number): Vec3 =>
  points.length === 2 ? lerp(points[0], points[1], share) : points[Math.round(share * (points.length - 1))];

/** A blend lies square across the line that halves the edge's angle. */
function blendAt(point: Vec3, surfaces: Surface[], subject: Subject, finder: FaceFinder): Blend | undefined {
  const [a, b] = surfaces.map((surface) => normalAt(surface, point));
  const [half, middle] = [angleBetween(a, b) / 2, unit(add(a, b))];
  if (2 * half < SMOOTH) return undefined;
  for (const direction of [negate(middle), middle]) {
    const hit = finder.firstAlong(point, direction, subject.part.size / 2);
    if (!hit || !subject.isBlend(hit.face) || hit.distance < 0.005) continue;
    const { face, distance } = hit;
    const isRough = face.surface.kind === "freeform";
    const there = lerp(point, add(point, direction), distance);

    const feature = subject.featureOf(face);
    const radius = feature?.family === "CHAMFER" ? undefined : radiusOf(face);
    // Between curved faces a fillet lies a little off, but its radius is known anyway.
    if (dot(normalAt(face.surface, there), middle) < (isRough || radius ? 0.7 : 0.995)) continue;
    const stated = Number(feature?.attributes[radius === undefined ? "width" : "radius"]);
    const measured = radius === undefined ? distance / Math.sin(half) : distance / (1 / Math.cos(half) - 1);
    const size = isRough && Math.abs(stated - (radius ?? measured)) < 0.2 * stated ? stated : (radius ?? measured);
    const slack = (isRough || radius ? 0.4 : 0.1) * size;
    // The edge at which two blends meet lies just in front of them, too.
    const isSliver = size < stated / 2;
    const isTooWide = radius === undefined && 2 * size * Math.cos(half) > 4 * widthOf(face);
    if (Math.abs(measured - size) < slack && !isSliver && !isTooWide)
      return { kind: radius === undefined ? "chamfer" : "fillet", size, face, fills: direction === middle };
  }
  return undefined;
}
