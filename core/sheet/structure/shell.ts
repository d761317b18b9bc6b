import { fitSurface } from "../../geometry/fit";
import { pointKey } from "../../geometry/polygon";
import type { Surface } from "../../geometry/surface";
import type { Vec3 } from "../../geometry/vector";
import type { Face, FaceGraph, Neighbourhood } from "../../tecrep/graph";

/** Bends are often modelled a little thicker or thinner than the flanges: by up to this share of the thickness. */
export const THICKNESS_SLACK = 0.03;

export interface Contact {
  other: Face;
  edge: Neighbourhood;
}

/** The stretch of one of a face's loops from its point `at` to the next. */
export interface Step {
  face: Face;
  loop: number;
  at: number;
}

export const stepAfter = ({ face, loop, at }: Step): Step => ({ face, loop, at: (at + 1) % face.loops[loop].length });
const startOf = ({ face, loop, at }: Step): Vec3 => face.loops[loop][at];
export const stepsOf = (face: Face): Step[] =>
  face.loops.flatMap((points, loop) => points.map((_, at) => ({ face, loop, at })));

export const isSmooth = ({ convexity }: Neighbourhood): boolean => convexity !== "convex" && convexity !== "concave";
export const areaOfFaces = (faces: readonly Face[]): number => faces.reduce((sum, { area }) => sum + area, 0);

const stepKey = (from: Vec3, to: Vec3): number => pointKey(from) + Math.PI * pointKey(to);

/** The faces of one body of a given thickness, and how they touch. */
export class Shell {
  /** By how much two lengths across the sheet may differ. */
  readonly slack: number;
  private readonly contacts = new Map<Face, Contact[]>();
  private readonly wholes = new Map<Face, Face[]>();
  private readonly surfaces = new Map<Face, Surface>();
  private steps?: Map<number, Step[]>;

  constructor(
    readonly faces: readonly Face[],
    edges: FaceGraph["neighbourhoods"],
    readonly thickness: number,
  ) {
    this.slack = THICKNESS_SLACK * thickness + 0.002;
    const byId = new Map(faces.map((face) => [face.id, face]));
    for (const face of faces) this.contacts.set(face, []);
    for (const edge of edges) {
      const [a, b] = edge.faces.map((id) => byId.get(id));
      if (!a || !b || a === b) continue;
      this.contacts.get(a)?.push({ other: b, edge });
      this.contacts.get(b)?.push({ other: a, edge });
    }
  }

  contactsOf(face: Face): Contact[] {
    return this.contacts.get(face) ?? [];
  }

  /** All that can be got to from some faces over contacts that pass the test. */
  reached(from: Iterable<Face>, passes: (contact: Contact, from: Face) => boolean): Face[] {
    const found = new Set(from);
    for (const face of found)
      for (const contact of this.contactsOf(face))
        if (!found.has(contact.other) && passes(contact, face)) found.add(contact.other);
    return [...found];
  }

  /** The touching faces on one surface with this one. All of them get the same list. */
  wholeOf(face: Face): Face[] {
    let whole = this.wholes.get(face);
    if (!whole) {
      whole = this.reached([face], ({ edge }) => edge.convexity === "flat").sort((a, b) => a.id - b.id);
      for (const member of whole) this.wholes.set(member, whole);
    }
    return whole;
  }

  /** A spline that is too rough to have been read as a plane or a cylinder may still be one, as sheet goes. */
  surfaceOf(face: Face): Surface {
    const { surface } = face;
    if (surface.kind !== "freeform") return surface;
    let fitted = this.surfaces.get(face);
    if (!fitted) {
      const found = surface.samples.length > 8 ? fitSurface(surface.samples, this.slack / 2) : undefined;
      fitted = found?.kind === "plane" || found?.kind === "cylinder" ? found : surface;
      this.surfaces.set(face, fitted);
    }
    return fitted;
  }

  /** The same stretch as the face on its other side runs along it. */
  twinOf(step: Step): Step | undefined {
    this.steps ??= this.indexSteps();
    const twins = this.steps.get(stepKey(startOf(stepAfter(step)), startOf(step)));
    if (!twins || twins.length === 1) return twins?.[0];
    // Flanges may touch each other along an edge, and the graph knows which faces belong together there.
    return twins.find(({ face }) => this.contactsOf(face).some(({ other }) => other === step.face)) ?? twins[0];
  }

  private indexSteps(): Map<number, Step[]> {
    const steps = new Map<number, Step[]>();
    for (const face of this.faces) {
      for (const step of stepsOf(face)) {
        const key = stepKey(startOf(step), startOf(stepAfter(step)));
        steps.get(key)?.push(step) ?? steps.set(key, [step]);
      }
    }
    return steps;
  }
}
