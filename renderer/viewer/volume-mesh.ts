import earcut from "earcut";
import { type Piece, PolygonClipper } from "../../core/geometry/clip";
import { areaOfLoops, boundsOf, encloses, type Loop, loopArea, perimeter } from "../../core/geometry/loop";
import type { Prism, Revolution, Solid } from "../../core/geometry/solid";
import {
  add,
  basisAround,
  cross,
  distance,
  dot,
  move,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from "../../core/geometry/vector";

/** The skin of some solids. */
export interface VolumeMesh {
  /** Three points to a triangle, counter-clockwise seen from outside. */
  points: Vec3[];
  normals: Vec3[];
  edges: [Vec3, Vec3][];
}

const TURN_STEPS = 64;
/** Chords that turn by less than 35° stand for an arc. */
const SMOOTH_COSINE = Math.cos((35 * Math.PI) / 180);
/** A ledge narrower than this share of the whole is one stair of a draft or a blend, and gets no outline. */
const NARROWEST_LEDGE = 0.04;

/** Prisms along one axis are united, so that a stack shows no floors within it. */
export function volumeMesh(solids: readonly Solid[]): VolumeMesh {
  const mesh: VolumeMesh = { points: [], normals: [], edges: [] };
  const prisms = solids.filter((solid): solid is Prism => "loops" in solid);
  const revolutions = solids.filter((solid): solid is Revolution => "profile" in solid);
  const isParallel = (a: Solid, b: Solid) => Math.abs(dot(a.axis, b.axis)) > 1 - 1e-9;
  const isCoaxial = (a: Solid, b: Solid) =>
    isParallel(a, b) && distance(move(a.origin, a.axis, dot(subtract(b.origin, a.origin), a.axis)), b.origin) < 1e-4;
  for (const stack of grouped(prisms, isParallel)) addStack(mesh, stack);
  for (const turned of grouped(revolutions, isCoaxial)) addRevolutions(mesh, turned);
  return mesh;
}

function grouped<Item>(items: Item[], belong: (a: Item, b: Item) => boolean): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) groups.find(([first]) => belong(first, item))?.push(item) ?? groups.push([item]);
  return groups;
}

/** Outlines counter-clockwise and islands clockwise, as the clipper takes them. */
function oriented(loops: Loop[]): Loop[] {
  return loops.map((loop) => {
    // Loops may touch, so it is a point just inside this one that tells how deep it lies.
    const [[ax, ay], [bx, by]] = loop;
    const inwards = 1e-4 * Math.sign(loopArea(loop));
    const isOutline = encloses(loops, (ax + bx) / 2 - inwards * (by - ay), (ay + by) / 2 + inwards * (bx - ax));
    return loopArea(loop) > 0 === isOutline ? loop : loop.toReversed();
  });
}

function sizeOf(loops: Loop[]): number {
  const [left, low, right, high] = boundsOf(loops);
  return Math.hypot(right - left, high - low);
}

const lessBy = (clipper: PolygonClipper, loops: Loop[], others: Loop[]): Piece[] =>
  loops.length > 0 ? clipper.difference(loops, others) : [];

/** Each side of a loop with its outward normal, and whether it starts at a corner. */
function sidesOf(loop: Loop) {
  const at = <Item>(items: Item[], index: number): Item => items[(index + items.length) % items.length];
  const normals = loop.map(([x, y], i): Vec2 => {
    const [dx, dy] = [at(loop, i + 1)[0] - x, at(loop, i + 1)[1] - y];
    return [dy / Math.hypot(dx, dy), -dx / Math.hypot(dx, dy)];
  });
  return loop.map((from, i) => {
    const [[x, y], [px, py]] = [normals[i], at(normals, i - 1)];
    return { from, to: at(loop, i + 1), normal: normals[i], isCorner: x * px + y * py < SMOOTH_COSINE };
  });
}

function addQuad(mesh: VolumeMesh, points: Vec3[], normals: Vec3[]): void {
  for (const corner of [0, 1, 2, 0, 2, 3]) {
    mesh.points.push(points[corner]);
    mesh.normals.push(normals[corner % normals.length]);
  }
}

function addStack(mesh: VolumeMesh, prisms: Prism[]): void {
  const [{ origin, axis, xAxis }] = prisms;
  const yAxis = cross(axis, xAxis);
  const across = ([x, y]: Vec2): Vec3 => add(scale(xAxis, x), scale(yAxis, y));
  const place = (point: Vec2, level: number): Vec3 => move(add(origin, across(point)), axis, level);
  const layers = prisms.map((prism) => {
    const [offset, ownY] = [subtract(prism.origin, origin), cross(prism.axis, prism.xAxis)];
    const flat = ([x, y]: Vec2): Vec2 => {
      const point = move(move(offset, prism.xAxis, x), ownY, y);
      return [dot(point, xAxis), dot(point, yAxis)];
    };
    const ends = [0, prism.depth].map((depth) => dot(move(offset, prism.axis, depth), axis));
    return { low: Math.min(...ends), high: Math.max(...ends), loops: oriented(prism.loops.map((l) => l.map(flat))) };
  });
  const size = sizeOf(layers.flatMap(({ loops }) => loops));
  const clipper = new PolygonClipper(size, size * 1e-5);
  const levels = layers
    .flatMap(({ low, high }) => [low, high])
    .sort((a, b) => a - b)
    .filter((level, i, all) => i === 0 || level - all[i - 1] > size * 1e-5);
  const slabs = levels.slice(1).map((high, i) => {
    const middle = (levels[i] + high) / 2;
    const present = layers.flatMap((layer) => (layer.low < middle && middle < layer.high ? layer.loops : []));
    return lessBy(clipper, present, []).flat();
  });

  function addCaps(level: number, slab: Loop[], beyond: Loop[], facing: 1 | -1): void {
    for (const piece of lessBy(clipper, slab, beyond)) {
      const points = piece.flat();
      const holes = piece.slice(1).map((_, i) => piece.slice(0, i + 1).flat().length);
      const corners = earcut(points.flat(), holes).map((index) => points[index]);
      const isReversed = areaOfLoops(triples(corners)) * facing < 0;
      for (const corner of isReversed ? corners.reverse() : corners) {
        mesh.points.push(place(corner, level));
        mesh.normals.push(scale(axis, facing));
      }
      const width = (2 * areaOfLoops(piece)) / piece.reduce((sum, loop) => sum + perimeter(loop), 0);
      if (beyond.length > 0 && width < NARROWEST_LEDGE * size) continue;
      for (const { from, to } of piece.flatMap(sidesOf)) mesh.edges.push([place(from, level), place(to, level)]);
    }
  }

  for (const [i, slab] of slabs.entries()) {
    const [low, high] = [levels[i], levels[i + 1]];
    addCaps(low, slab, slabs[i - 1] ?? [], -1);
    addCaps(high, slab, slabs[i + 1] ?? [], 1);
    for (const { from, to, normal, isCorner } of slab.flatMap(sidesOf)) {
      addQuad(mesh, [place(from, low), place(to, low), place(to, high), place(from, high)], [across(normal)]);
      if (isCorner) mesh.edges.push([place(from, low), place(from, high)]);
    }
  }
}

const triples = (points: Vec2[]): Loop[] =>
  Array.from({ length: points.length / 3 }, (_, i) => points.slice(3 * i, 3 * i + 3));

function addRevolutions(mesh: VolumeMesh, revolutions: Revolution[]): void {
  const [{ origin, axis }] = revolutions;
  const profiles = revolutions.flatMap((each) => {
    const [start, sense] = [dot(subtract(each.origin, origin), axis), dot(each.axis, axis)];
    return oriented([each.profile.map(([radius, along]): Vec2 => [radius, start + sense * along])]);
  });
  const size = sizeOf(profiles);
  const [x] = basisAround(axis);
  const spokes = Array.from({ length: TURN_STEPS + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / TURN_STEPS;
    return move(scale(x, Math.cos(angle)), cross(axis, x), Math.sin(angle));
  });
  const turned = ([radius, along]: Vec2, spoke: Vec3): Vec3 => move(scale(spoke, radius), axis, along);
  const place = (point: Vec2, spoke: Vec3): Vec3 => add(origin, turned(point, spoke));
  const outline = lessBy(new PolygonClipper(size, size * 1e-5), profiles, []).flat();
  for (const { from, to, normal, isCorner } of outline.flatMap(sidesOf)) {
    if (Math.max(from[0], to[0]) < size * 1e-5) continue;
    for (let i = 0; i < TURN_STEPS; i++) {
      const [a, b] = [spokes[i], spokes[i + 1]];
      const normals = [a, b, b, a].map((spoke) => turned(normal, spoke));
      addQuad(mesh, [place(from, a), place(from, b), place(to, b), place(to, a)], normals);
      if (isCorner && from[0] > size * 1e-5) mesh.edges.push([place(from, a), place(from, b)]);
    }
  }
}
