import type { ParametricSurface } from "../geometry/parametric";
import { parametricSurface, type StoredSurface } from "../geometry/stored-surface";
import type { Vec3 } from "../geometry/vector";
import { LONGEST_EDGE } from "../input/limits";
import { type Boundary, type BoundaryFace, type EdgeUse, incidencesOf, loopsOfWires } from "../tecrep/boundary";
import { DamagedGeometry, describeFace } from "../tecrep/describe-face";
import { distortedFaces, isSound } from "../tecrep/soundness";
import { type Curve, curveOf } from "./curves";
import { sampleEdge, type Trace, traceOf } from "./edges";
import { Declined, type Entity } from "./entity";
import { pointOf } from "./frames";
import { isInsideOut, surfaceOf } from "./surfaces";
import type { Units } from "./units";

const MOST_WRAPPINGS = 20;

/** One solid, or one shell outside any solid, in its own coordinates. Its faces all have the body 1. */
export interface Shape {
  boundary: Boundary;
  sound: boolean;
  /** For drawing: each curved edge, and each freeform face, as a function. */
  traces: (Trace | undefined)[];
  freeforms: Map<number, ParametricSurface>;
}

/** A shell's faces, and whether it is used inside out. */
export function facesOfShell(shell: Entity, wrappings = 0): { faces: number[]; inverted: boolean } {
  if (wrappings > MOST_WRAPPINGS) shell.refuseCycle();
  if (shell.type !== "ORIENTED_CLOSED_SHELL" && shell.type !== "ORIENTED_OPEN_SHELL") {
    const list = shell.expect(2, "CLOSED_SHELL", "OPEN_SHELL").list(1);
    return { faces: list.values.map((_, i) => list.idAt(i)), inverted: false };
  }
  const { faces, inverted } = facesOfShell(shell.entity(2), wrappings + 1);
  return { faces, inverted: inverted === shell.flag(3) };
}

interface Vertex {
  number: number;
  point: Vec3;
}

/** Many faces or edges may lie on one large spline, which is then read once. */
function shared<T>(known: Map<number, T>, owner: Entity, index: number, read: (entity: Entity) => T): T {
  const value = known.get(owner.idAt(index)) ?? read(owner.entity(index));
  known.set(owner.idAt(index), value);
  return value;
}

/** Numbers edges and vertices as it meets them, which is the kernel's order too. */
class ShapeReader {
  readonly shape: Shape = {
    boundary: { faces: [], edges: [] },
    sound: true,
    traces: [],
    freeforms: new Map(),
  };
  private readonly vertices = new Map<number, Vertex>();
  /** An edge runs the way of its curve, and so its entity may run against it. Null stands for a mere point. */
  private readonly uses = new Map<number, EdgeUse | null>();
  private readonly surfaces = new Map<number, { stored: StoredSurface; insideOut: boolean }>();
  private readonly curves = new Map<number, Curve>();

  constructor(private readonly units: Units) {}

  /** `backward` takes the loops the other way round than the file has them. */
  addFace(face: Entity, shell: number, inverted: boolean, backward: boolean): void {
    const { boundary, freeforms } = this.shape;
    face.expect(4, "ADVANCED_FACE", "FACE_SURFACE");
    const wires = face.members(1).map((bound) => this.wireOf(bound, inverted !== backward));
    const { stored, insideOut } = shared(this.surfaces, face, 2, (surface) => ({
      stored: surfaceOf(surface, this.units),
      insideOut: isInsideOut(surface),
    }));
    const flipped = (face.flag(3) === inverted) !== insideOut;
    // The kernel heals such a solid and so reorders its faces, and scripts hold the ids that they then have.
    if (insideOut) this.shape.sound = false;
    const described = describeFace(stored, flipped, loopsOfWires(wires, boundary.edges), boundary.edges);
    if (described.surface.kind === "freeform") freeforms.set(boundary.faces.length, parametricSurface(stored, flipped));
    boundary.faces.push({ body: 1, shell, ...described });
  }

  private wireOf(bound: Entity, inverted: boolean): EdgeUse[] {
    const loop = bound.expect(3, "FACE_BOUND", "FACE_OUTER_BOUND").entity(1);
    if (loop.type === "VERTEX_LOOP") return [];
    const backward = bound.flag(2) === inverted;
    const wire: EdgeUse[] = [];
    for (const oriented of loop.expect(2, "EDGE_LOOP").members(1)) {
      const id = oriented.expect(5, "ORIENTED_EDGE").idAt(3);
      let use = this.uses.get(id);
      if (use === undefined) {
        use = this.addEdge(oriented.entity(3));
        this.uses.set(id, use);
      }
      if (use) wire.push({ edge: use.edge, reversed: (use.reversed === oriented.flag(4)) !== backward });
    }
    return wire;
  }

  private addEdge(edge: Entity): EdgeUse | null {
    if (edge.type === "ORIENTED_EDGE") refuseIfCyclic(edge);
    const reversed = !edge.expect(5, "EDGE_CURVE").flag(4);
    const start = this.vertexAt(edge, reversed ? 2 : 1);
    const end = this.vertexAt(edge, reversed ? 1 : 2);
    const trace = traceOf(
      edge,
      shared(this.curves, edge, 3, (curve) => curveOf(curve, this.units)),
      start.point,
      end.point,
      start === end,
    );
    const { points, length, bulge, probes } = sampleEdge(trace, start.point, end.point);
    if (!(length < LONGEST_EDGE)) edge.decline("is too long");
    if (start === end && length < 1e-6) return null;
    const { boundary, traces } = this.shape;
    const index = boundary.edges.push({ points, length, bulge, probes, vertices: [start.number, end.number] }) - 1;
    traces.push(points.length > 2 ? trace : undefined);
    return { edge: index, reversed };
  }

  private vertexAt(edge: Entity, index: number): Vertex {
    const known = this.vertices.get(edge.idAt(index));
    if (known) return known;
    const entity = edge.entity(index).expect(2, "VERTEX_POINT");
    const vertex = { number: this.vertices.size, point: pointOf(entity.entity(1), this.units) };
    this.vertices.set(entity.id, vertex);
    return vertex;
  }
}

function refuseIfCyclic(edge: Entity): void {
  let inner = edge;
  for (let wrappings = 0; inner.type === "ORIENTED_EDGE"; wrappings++)
    inner = wrappings < MOST_WRAPPINGS ? inner.entity(3) : edge.refuseCycle();
}

/** The first shell is the outside, and the others are voids. */
function readShape(shells: readonly Entity[], units: Units, backward: ReadonlySet<number>): Shape {
  const reader = new ShapeReader(units);
  for (const [index, shell] of shells.entries()) {
    const { faces, inverted } = facesOfShell(shell);
    if (new Set(faces).size < faces.length) shell.decline("has a face twice");
    for (const id of faces)
      reader.addFace(shell.source.get(id), index, inverted, backward.has(reader.shape.boundary.faces.length));
  }
  const { shape } = reader;
  shape.sound &&= isSound(shape.boundary) && distortedFaces(shape.boundary).length === 0;
  return shape;
}

/** Some exporters run the loops of a torus backward. It shows, as each of its edges then runs as in the next face. */
function backwardTori(boundary: Boundary): Set<number> {
  const incidences = incidencesOf(boundary);
  const clashes = ({ edge }: EdgeUse) =>
    incidences[edge].length === 2 && incidences[edge][0].use.reversed === incidences[edge][1].use.reversed;
  const isBackward = ({ surface, loops }: BoundaryFace) =>
    surface.kind === "torus" && loops.length > 0 && loops.flat().every(clashes);
  return new Set(boundary.faces.flatMap((face, index) => (isBackward(face) ? index : [])));
}

/** Nothing, where this reader does not handle the shape. One that is not `sound` is for the kernel to heal. */
export function shapeOf(shells: readonly Entity[], units: Units): Shape | undefined {
  try {
    const shape = readShape(shells, units, new Set());
    const backward = shape.sound ? undefined : backwardTori(shape.boundary);
    return backward?.size ? readShape(shells, units, backward) : shape;
  } catch (error) {
    if (error instanceof Declined || error instanceof DamagedGeometry) return undefined;
    throw error;
  }
}
