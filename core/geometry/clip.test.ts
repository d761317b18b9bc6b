import { expect, test } from "vitest";
import { PolygonClipper } from "./clip";
import { areaOfLoops, encloses } from "./loop";
import { Random } from "./random";

const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

test("tiles that share sides, overlap and reach far outside take just what they cover", () => {
  const random = new Random(7);
  const clipper = new PolygonClipper(40, 0.001);
  for (let round = 0; round < 100; round++) {
    const tiles = Array.from({ length: 60 }, () => {
      const [x, y, side] = [12, 12, 2].map((most) => Math.floor(random.next() * most));
      return square(x - 3, y - 3, side + 1);
    });
    const left = clipper.difference([square(0, 0, 6)], tiles).flat();
    const cells = Array.from({ length: 36 }, (_, i) => [(i % 6) + 0.5, Math.floor(i / 6) + 0.5]);
    const isFree = cells.map(([x, y]) => !tiles.some((tile) => encloses([tile], x, y)));
    expect(cells.map(([x, y]) => encloses(left, x, y))).toEqual(isFree);
    expect(areaOfLoops(left)).toBeCloseTo(isFree.filter(Boolean).length, 2);
  }
});

test("a loop that runs all round the subject takes all of it", () => {
  const ring = Array.from({ length: 50 }, (_, i) => [10 * Math.cos(i / 8), 10 * Math.sin(i / 8)]);
  expect(new PolygonClipper(40, 0.001).difference([square(0, 0, 2)], [ring])).toEqual([]);
});
