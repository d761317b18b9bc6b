// Sheet parts that are built without the modeller's sheet steps, so that neither side can hide the other's faults.
import {
  assembleWire,
  draw,
  loft,
  makeBSplineApproximation,
  makeCylinder,
  makeSphere,
  type Shape3D,
  type Sketch,
} from "replicad";
import { radians, type Vec2 } from "../geometry/vector";
import { polar } from "../geometry/vector-2d";
import { box, pin, points, polygon, rounded, turned } from "../recognition/test-shapes";

/** A straight length, or a bend's angle (negative for down) and inside radius. */
type Stretch = number | [angle: number, radius: number];

/** A strip as wide as `width` along x. Its bottom side starts from the origin along y. */
export function strip(thickness: number, width: number, ...stretches: Stretch[]): Shape3D {
  let [at, heading]: [Vec2, number] = [[0, 0], 0];
  const pairAt = (point: Vec2, way: number): Vec2[] => [point, polar(point, thickness, way + Math.PI / 2)];
  const steps = stretches.map((stretch) => {
    const start = pairAt(at, heading);
    if (typeof stretch === "number") {
      at = polar(at, stretch, heading);
      return { start, end: pairAt(at, heading) };
    }
    const [angle, radius] = [radians(stretch[0]), stretch[0] > 0 ? stretch[1] + thickness : -stretch[1]];
    const centre = polar(at, radius, heading + Math.PI / 2);
    const [middle, end] = [angle / 2, angle].map((turn) =>
      pairAt(polar(centre, radius, heading + turn - Math.PI / 2), heading + turn),
    );
    [at, heading] = [end[0], heading + angle];
    return { start, middle, end };
  });
  const pen = draw([0, 0]);
  const go = (to: Vec2, over?: Vec2) => (over ? pen.threePointsArcTo([...to], [...over]) : pen.lineTo([...to]));
  for (const { end, middle } of steps) go(end[0], middle?.[0]);
  go(steps[steps.length - 1].end[1]);
  for (const { start, middle } of steps.reverse()) go(start[1], middle?.[1]);
  return pen.close().sketchOnPlane("YZ").extrude(width).asShape3D();
}

/** 60 wide and 2 thick: 50 flat, a square bend of R3 up, and 30 more. */
export const angle = (): Shape3D => strip(2, 60, 50, [90, 3], 30);

/** A shell of R20, 2 thick, with a hole of ⌀12 that was cut in the flat. Its wall is then no cylinder. */
export function shellWithHole(): Shape3D {
  const rimAt = (radius: number) => {
    const rim = Array.from({ length: 49 }, (_, i): [number, number, number] => {
      const [x, run] = polar([30, 16], 6, (-i * Math.PI) / 24);
      const turn = run / 20.88;
      return [x, 10 + radius * Math.sin(turn), 22 - radius * Math.cos(turn)];
    });
    const halves = [rim.slice(0, 25), rim.slice(24)];
    return assembleWire(halves.map((half) => makeBSplineApproximation(half, { tolerance: 1e-4 })));
  };
  return strip(2, 60, 10, [90, 20], 10).cut(loft([rimAt(19), rimAt(23)], { ruled: true }));
}

/** 120 × 80 × 1. */
export const panel = (): Shape3D => box(0, 0, 0, 120, 80, 1);

/** The panel, with what is `outside` pressed out of it and `inside` left hollow. */
const pressed = (outside: Shape3D, inside: Shape3D): Shape3D =>
  panel()
    .fuse(outside.intersect(box(0, 0, 0, 120, 80, 20)))
    .cut(inside);
const middle = (shape: Shape3D): Shape3D => shape.translate(60, 40, 0);
const capsule = (radius: number): Shape3D =>
  [40, 80].reduce(
    (body, x) => body.fuse(makeSphere(radius).rotate(90, [0, 0, 0], [0, 1, 0]).translate(x, 40, 0)),
    makeCylinder(radius, 40, [40, 40, 0], [1, 0, 0]),
  );
const across = (xy: number[], from: number, width: number): Shape3D =>
  polygon(points(...xy))
    .sketchOnPlane("YZ", from)
    .extrude(width)
    .asShape3D();
const dimple = (): Shape3D =>
  pressed(middle(turned(points(0, 1, 10.414, 1, 7.414, 4, 0, 4))), middle(turned(points(0, 0, 10, 0, 7, 3, 0, 3))));

export const FORMS = {
  dimple,
  piercedDimple: () => dimple().cut(pin(60, 40, 0, 5, 9)),
  bead: () => pressed(capsule(4), capsule(3)),
  louvre: () => pressed(capsule(6).intersect(box(0, 0, 0, 120, 40, 9)), capsule(5).intersect(box(0, 0, 0, 120, 40, 9))),
  squareLouvre: () => pressed(across([28, 1, 40, 6, 40, 1], 39, 42), across([28.2, 0, 40, 4.9167, 40, 0], 40, 40)),
  bridge: () =>
    pressed(across([29.586, 1, 33.586, 5, 46.414, 5, 50.414, 1], 55, 10), across([30, 0, 34, 4, 46, 4, 50, 0], 55, 10)),
  extrudedHole: () =>
    panel()
      .cut(pin(60, 40, 0, 10, 1))
      .fuse(
        middle(
          draw([5, 0])
            .lineTo([5, 1])
            .sagittaArcTo([4, 2], 0.2929)
            .lineTo([4, 4])
            .lineTo([3, 4])
            .lineTo([3, 2])
            .sagittaArcTo([5, 0], -0.5858)
            .close()
            .sketchOnPlane("XZ")
            .revolve([0, 0, 1])
            .asShape3D(),
        ),
      ),
  emboss: () => {
    const frustum = (length: number, width: number, z: number): Shape3D => {
      const [foot, top] = [0, 3].map(
        (rise) => rounded(length - 2 * rise, width - 2 * rise, 0, 60, 40).sketchOnPlane("XY", z + rise) as Sketch,
      );
      return foot.loftWith(top);
    };
    return pressed(frustum(40.828, 30.828, 1), frustum(40, 30, 0));
  },
};
