// Holds what a step left in the solid against what such a step is for. It needs no memory of earlier rebuilds.
import { distance, dot, mean, norm, reject, subtract, type Vec3 } from "../../geometry/vector";
import { heightAbove, toPlane, toSpace } from "../../kernel/modelling/frame";
import { flatten } from "../../kernel/modelling/outline";
import type { Survey, SurveyedEdge, SurveyedFace } from "../../kernel/modelling/survey";
import { ownerOf, type Sweep } from "../../kernel/modelling/sweep";
import type { Purpose, ToolAction } from "../operations/operation";
import { edgesOfFaces, type FaceReference, facesNamed, middleOf } from "../operations/references";

export interface Flaw {
  kind: "misses" | "off-face" | "tunnels" | "breaks-out" | "breaks-through" | "loses" | "overhangs" | "erased";
  /** The face that it breaks out of or has left, the role of the face that it has lost, or its eraser's id. */
  face?: FaceReference;
  point: Vec3;
}

/** The cosine of the angle within which two directions are parallel. */
const PARALLEL = 1 - 1e-6;
/** A rim that runs within 20° of the tool's axis is no mouth or exit, but a gap in the wall. */
const STEEP = Math.cos((20 * Math.PI) / 180);
const TOUCHING = 1e-5;

/** An edge between a face that only the tool made, and one that it did not make. */
interface Contact {
  role: string;
  other: SurveyedFace;
  edge: SurveyedEdge;
}

/** What one tool left in the solid. */
interface Trace {
  /** The edges of its faces, by their roles. */
  roles: Map<string, SurveyedEdge[]>;
  contacts: Contact[];
}

const roleOf = (name: string) => name.slice(name.lastIndexOf("/") + 1);

function tracesOf({ faces, edges }: Survey, tools: Sweep[]): Map<string, Trace> {
  const traces = new Map(tools.map(({ name }): [string, Trace] => [name, { roles: new Map(), contacts: [] }]));
  for (const edge of edges) {
    for (const side of [0, 1]) {
      const [{ names }, other] = [faces[edge.faces[side]], faces[edge.faces[1 - side]]];
      for (const name of names) {
        const [owner, role] = [ownerOf(name), roleOf(name)];
        const trace = traces.get(owner);
        if (!trace) continue;
        trace.roles.set(role, [...(trace.roles.get(role) ?? []), edge]);
        const isOwn = (face: string) => ownerOf(face) === owner;
        if (names.every(isOwn) && !other.names.some(isOwn)) trace.contacts.push({ role, other, edge });
      }
    }
  }
  return traces;
}

/** The middle of a tool's mouth. */
export function placeOfTool(tool: Sweep): Vec3 {
  const outline = flatten(tool.outline);
  const [x, y] = [0, 1].map((axis) => {
    const values = outline.map((point) => point[axis]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  });
  if (tool.kind === "prism") return toSpace(tool.frame, [x, y]);
  return toSpace(tool.frame, [0, 0], outline.some(([radius]) => radius === 0) ? 0 : y);
}

const middleOfEdges = (edges: SurveyedEdge[]): Vec3 =>
  mean(edges.map((edge) => (edge.circle && isClosed(edge) ? edge.circle.origin : middleOf(edge))));

const isClosed = ({ points }: SurveyedEdge) => distance(points[0], points[points.length - 1]) < TOUCHING;

function runsAlong({ plane, cylinder }: SurveyedFace, axis: Vec3): boolean {
  if (plane) return Math.abs(dot(plane.normal, axis)) < 1e-6;
  return cylinder !== undefined && Math.abs(dot(cylinder.direction, axis)) > PARALLEL;
}

const isSteep = ({ points }: SurveyedEdge, axis: Vec3) =>
  points.slice(1).some((point, at) => {
    const run = subtract(point, points[at]);
    return Math.abs(dot(run, axis)) > STEEP * norm(run);
  });

/** Whether the edge is a circle round the tool's axis, as where one bore opens into the next. */
const isCoaxial = ({ circle }: SurveyedEdge, { frame }: Sweep) =>
  circle !== undefined &&
  Math.abs(dot(circle.direction, frame.normal)) > PARALLEL &&
  norm(reject(subtract(circle.origin, frame.origin), frame.normal)) < TOUCHING;

/** Holes are drilled across each other on purpose far more often than by mishap. */
const isCrossDrilled = ({ other }: Contact, { frame }: Sweep) =>
  other.cone !== undefined || (other.cylinder?.hollow === true && !runsAlong(other, frame.normal));

/** A profile with a side that is drawn on a face of the part is open there on purpose. */
function isDrawnOn({ plane }: SurveyedFace, { outline, frame }: Sweep): boolean {
  if (!plane || !Array.isArray(outline)) return false;
  const liesOn = outline.map(
    ({ from }) => Math.abs(dot(subtract(toSpace(frame, from), plane.origin), plane.normal)) < TOUCHING,
  );
  return outline.some(({ via }, at) => !via && liesOn[at] && liesOn[(at + 1) % outline.length]);
}

const isFloor = (role: string) => role === "floor" || role === "seat" || role.startsWith("shoulder-");

function gapsOf(tool: Sweep, { form }: Purpose, { roles, contacts }: Trace): Flaw[] {
  const axis = tool.frame.normal;
  const hasWalls = [...roles.keys()].some((role) => !isFloor(role) && role !== "mouth");
  function kindOf(contact: Contact): Flaw["kind"] | undefined {
    const { role, other, edge } = contact;
    if (role === "mouth" || ((form === "hole" || form === "ring") && isCrossDrilled(contact, tool))) return undefined;
    if (form === "ring") return role === "floor" ? "breaks-out" : undefined;
    if (form === "profile" && isDrawnOn(other, tool)) return undefined;
    if (!isFloor(role)) {
      const isGap = runsAlong(other, axis) ? !isCoaxial(edge, tool) : isSteep(edge, axis);
      return isGap ? "breaks-out" : undefined;
    }
    if (runsAlong(other, axis)) return hasWalls ? undefined : "breaks-out";
    if (other.cone) return undefined;
    // A floor that ends at a face which looks the same way has only run out, as on the flank of a shaft.
    const looksUp = other.plane ? dot(other.plane.normal, axis) > 0 : isBelow(other, edge, tool);
    return looksUp ? "breaks-out" : "breaks-through";
  }
  const groups = new Map<string, { kind: Flaw["kind"]; face: string; edges: SurveyedEdge[] }>();
  for (const contact of contacts) {
    const [kind, face] = [kindOf(contact), contact.other.names[0]];
    if (!kind) continue;
    const group = groups.get(face) ?? { kind, face, edges: [] };
    groups.set(face, { ...group, edges: [...group.edges, contact.edge] });
  }
  return [...groups.values()].map(({ kind, face, edges }) => ({ kind, face, point: middleOfEdges(edges) }));
}

/** Whether the axis of a shaft lies deeper than the edge. */
function isBelow({ cylinder }: SurveyedFace, edge: SurveyedEdge, { frame }: Sweep): boolean {
  if (!cylinder || cylinder.hollow) return false;
  return dot(reject(subtract(middleOf(edge), cylinder.origin), cylinder.direction), frame.normal) > 0;
}

/** A place over a hole in its face still counts as on it: it has edges of the face on all sides. */
function isOffFace(survey: Survey, face: FaceReference, tool: Sweep, { contacts }: Trace): boolean {
  const pieces = facesNamed(survey, face);
  if (pieces.length === 0 || contacts.some(({ other }) => other.names.includes(face))) return false;
  const edges = edgesOfFaces(survey, pieces);
  const { cylinder } = survey.faces[pieces[0]];
  if (cylinder) {
    const place = placeOfTool(tool);
    const sides = edges.flatMap(({ points }) =>
      points.map((point) => dot(subtract(point, place), cylinder.direction) > 0),
    );
    return new Set(sides).size < 2;
  }
  const crossings = new Set<string>();
  for (const { points } of edges) {
    const flat = points.map((point) => toPlane(tool.frame, point));
    flat.slice(1).forEach((b, at) => {
      for (const [u, v] of [
        [0, 1],
        [1, 0],
      ]) {
        const a = flat[at];
        if (a[v] > 0 !== b[v] > 0) crossings.add(`${u} ${a[u] - (a[v] * (b[u] - a[u])) / (b[v] - a[v]) > 0}`);
      }
    });
  }
  return crossings.size < 4;
}

function flawsOfTool(survey: Survey, tool: Sweep, purpose: Purpose, trace: Trace, isCopy: boolean): Flaw[] {
  const { roles } = trace;
  const point = placeOfTool(tool);
  const sides = Array.isArray(tool.outline) ? tool.outline : [tool.outline];
  // The regions of a sketch share their name, and so their floor. Only their sides tell them apart.
  const isThere = sides.some(({ role }) => roles.has(role)) || (roles.has("floor") && !hasOtherSides(tool, trace));
  if (purpose.form === "boss") {
    const underside = roles.get("bottom");
    return underside ? [{ kind: "overhangs", point: middleOfEdges(underside) }] : [];
  }
  if (!isThere) return roles.has("mouth") && !hasOtherSides(tool, trace) ? [] : [{ kind: "misses", point }];
  const roof = purpose.twoWays ? undefined : roles.get("mouth");
  const tunnel: Flaw[] = roof ? [{ kind: "tunnels", point: middleOfEdges(roof) }] : [];
  if (purpose.face && !isCopy && !roof && isOffFace(survey, purpose.face, tool, trace)) {
    return [{ kind: "off-face", face: purpose.face, point }];
  }
  // The face in which a tunnel begins is no second flaw.
  const portals = trace.contacts.flatMap(({ role, other }) => (roof && role === "mouth" ? other.names[0] : []));
  const gaps = (purpose.form === "open" ? [] : gapsOf(tool, purpose, trace)).filter(
    ({ face = "" }) => !portals.includes(face),
  );
  if (gaps.length > 0) return [...tunnel, ...gaps];
  const walls = purpose.walls?.some((role) => roles.has(role)) ? purpose.walls : [];
  const lost = [...(purpose.needs ?? []), ...walls].find((role) => !roles.has(role));
  if (!lost) return tunnel;
  const deepest = [...roles.values()].flat().flatMap(({ points }) => points.map((own) => heightAbove(tool.frame, own)));
  const exit = toSpace(
    tool.frame,
    toPlane(tool.frame, point),
    deepest.reduce((a, b) => Math.min(a, b), 0),
  );
  const isThrough = purpose.form !== "ring" && (lost === "floor" || lost === "bore");
  return [...tunnel, isThrough ? { kind: "breaks-through", point: exit } : { kind: "loses", face: lost, point }];
}

function hasOtherSides({ outline }: Sweep, { roles }: Trace): boolean {
  const own = ["floor", "mouth", ...(Array.isArray(outline) ? outline : [outline]).map(({ role }) => role)];
  return [...roles.keys()].some((role) => !own.includes(role));
}

/** `survey` gives the solid just after the step with this id. */
export function flawsOf(id: string, actions: ToolAction[], survey: () => Survey): Flaw[] {
  const tools = actions.flatMap(({ tools: own, purpose }) => (purpose ? own.map((tool) => ({ tool, purpose })) : []));
  if (tools.length === 0) return [];
  const after = survey();
  const traces = tracesOf(
    after,
    tools.map(({ tool }) => tool),
  );
  return tools.flatMap(({ tool, purpose }) => {
    const trace = traces.get(tool.name);
    return trace ? flawsOfTool(after, tool, purpose, trace, tool.name !== id) : [];
  });
}
