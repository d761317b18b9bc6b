import type { Vec2 } from "../../../../core/geometry/vector";
import type { Region } from "../../../../core/sketch/regions/regions";
import {
  type Element,
  elementsById,
  operandOf,
  pointRefs,
  positionOf,
  type Ref,
  type Sketch,
} from "../../../../core/sketch/sketch";
import type { Solution } from "../../../../core/sketch/solver/solve";
import { polylineOf, type ScreenPlane } from "../state/screen-plane";

/** A stroke with round caps makes a dot of each. */
export const dots = (places: Vec2[], screenPlane: ScreenPlane): string =>
  screenPlane.path(places.map((place) => [place, place]));

export function Curves({
  elements,
  screenPlane,
  className,
}: {
  elements: Element[];
  screenPlane: ScreenPlane;
  className: string;
}) {
  const path = (construction: boolean) =>
    screenPlane.path(
      elements.filter((one) => one.kind !== "point" && Boolean(one.construction) === construction).map(polylineOf),
    );
  return (
    <g className={`curves ${className}`}>
      <path d={path(false)} />
      <path className="construction" d={path(true)} />
    </g>
  );
}

/** One path for all the triangles, each turned the same way, so that no seams show between them. */
export function Regions({
  regions,
  screenPlane,
  className,
}: {
  regions: Region[];
  screenPlane: ScreenPlane;
  className: string;
}) {
  const triangles = regions.flatMap(({ rings, triangles: corners }) => {
    const places = rings.flat();
    return Array.from({ length: corners.length / 3 }, (_, index) =>
      corners.slice(3 * index, 3 * index + 3).map((at) => places[at]),
    );
  });
  return <path className={`regions ${className}`} d={screenPlane.path(triangles)} />;
}

/** Coloured by what can still move. */
export function Geometry({
  sketch,
  free,
  screenPlane,
}: {
  sketch: Sketch;
  free: Solution["free"];
  screenPlane: ScreenPlane;
}) {
  const loose = new Set(free.elements);
  const loosePoints = new Set(free.points.map(({ element, dock }) => `${dock} ${element}`));
  const own = sketch.elements.filter(({ edge }) => !edge);
  const points = own.flatMap((element) =>
    pointRefs(element).map(({ dock }) => ({
      at: positionOf(element, dock),
      isFree: loosePoints.has(`${dock} ${element.id}`),
    })),
  );
  const groups = [true, false].map((isFree) => ({ isFree, name: isFree ? "free" : "held" }));
  return (
    <>
      <Curves className="tied" screenPlane={screenPlane} elements={sketch.elements.filter(({ edge }) => edge)} />
      {groups.map(({ isFree, name }) => (
        <Curves
          key={name}
          className={name}
          screenPlane={screenPlane}
          elements={own.filter(({ id }) => loose.has(id) === isFree)}
        />
      ))}
      {groups.map(({ isFree, name }) => (
        <path
          key={name}
          className={`points ${name}`}
          d={dots(
            points.flatMap((point) => (point.isFree === isFree ? [point.at] : [])),
            screenPlane,
          )}
        />
      ))}
    </>
  );
}

export function Highlight({
  sketch,
  refs,
  screenPlane,
  className,
}: {
  sketch: Sketch;
  refs: Ref[];
  screenPlane: ScreenPlane;
  className: string;
}) {
  if (refs.length === 0) return null;
  const elements = elementsById(sketch);
  const [curves, places]: [Element[], Vec2[]] = [[], []];
  for (const { element: id, dock } of refs) {
    const element = elements.get(id);
    if (element && operandOf(element, dock) === "p") places.push(positionOf(element, dock));
    else if (element) curves.push(element);
  }
  return (
    <g className="highlight">
      <Curves className={className} elements={curves} screenPlane={screenPlane} />
      <path className={`points ${className}`} d={dots(places, screenPlane)} />
    </g>
  );
}

const MOST_GRID_LINES = 120;

export function Grid({ screenPlane, spacing }: { screenPlane: ScreenPlane; spacing: number }) {
  const { width, height } = screenPlane.view;
  const corners = [0, width].flatMap((x) => [0, height].map((y) => screenPlane.placeAt([x, y]) ?? ([0, 0] as const)));
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b));
  const stops = ([low, , , high]: number[]) => {
    const count = Math.ceil((high - low) / spacing);
    return Array.from(
      { length: count > MOST_GRID_LINES ? 0 : count },
      (_, index) => (Math.ceil(low / spacing) + index) * spacing,
    );
  };
  const upright = (x: number): Vec2[] => [
    [x, ys[0]],
    [x, ys[3]],
  ];
  const level = (y: number): Vec2[] => [
    [xs[0], y],
    [xs[3], y],
  ];
  const [x, y] = screenPlane.project([0, 0]);
  return (
    <>
      <path className="grid" d={screenPlane.path([...stops(xs).map(upright), ...stops(ys).map(level)])} />
      <path className="axes" d={screenPlane.path([upright(0), level(0)])} />
      <circle className="origin" cx={x} cy={y} r={6} />
    </>
  );
}
