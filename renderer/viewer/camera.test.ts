import fc from "fast-check";
import { expect, test } from "vitest";
import { move } from "../../core/geometry/vector";
import { facing, View } from "./camera";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const point = fc.tuple(between(-20, 20), between(-20, 20), between(-20, 20));
const pixel = fc.tuple(between(0, 800), between(0, 600));
const views = fc
  .tuple(
    fc.record({ target: point, azimuth: between(-4, 4), elevation: between(-1.57, 1.57), reach: between(50, 500) }),
    fc.boolean(),
  )
  .map(([pose, perspective]) => new View(pose, 800, 600, perspective));
const at = (view, pose) => new View(pose, view.width, view.height, view.perspective);
const near = (pair) => pair.map((value) => expect.closeTo(value, 5));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 7 });

test("a pixel's ray projects onto that pixel", () => {
  holds(views, pixel, (view, where) => {
    const { origin, direction } = view.ray(where, 100);
    expect(view.project(move(origin, direction, 80))).toEqual(near(where));
  });
});

test("zooming keeps the point under the pointer in place", () => {
  holds(views, point, between(0.5, 2), (view, anchor, factor) => {
    const where = view.project(anchor);
    expect(at(view, view.zoomed(factor, where, anchor)).project(anchor)).toEqual(near(where));
  });
});

test("orbiting keeps the pivot in place", () => {
  holds(views, point, pixel, (view, pivot, drag) => {
    expect(at(view, view.orbited(drag, pivot)).project(pivot)).toEqual(near(view.project(pivot)));
  });
});

test("fitting brings every point into the viewport", () => {
  holds(views, fc.array(point, { minLength: 2 }), (view, points) => {
    const fitted = at(view, view.fitted(points));
    for (const [x, y] of points.map((each) => fitted.project(each))) {
      expect(x >= 0 && x <= 800 && y >= 0 && y <= 600).toBe(true);
    }
  });
});

test("from the top, X points right and Y up", () => {
  const view = new View(facing({ target: [0, 0, 0], reach: 300 }, [0, 0, 1]), 800, 600, false);
  expect(view.project([10, 20, 0])).toEqual(near([410, 280]));
});
