import { add, cross, dot, move, scale, unit, type Vec3 } from "../../../core/geometry/vector";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { CommandButton } from "../buttons";
import { homeView } from "./commands";

const HALF_SIDE = 31;
/** How far a side reaches before the bevel begins. */
const FLAT = 0.7;
const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SIDE_NAMES = [
  ["Left", "Right"],
  ["Front", "Back"],
  ["Bottom", "Top"],
];

/** The side, bevelled edge or corner of the cube that looks this way. */
function facetTowards(direction: Vec3) {
  const outward = AXES.map((axis, i) => scale(axis, direction[i])).filter((_, i) => direction[i] !== 0);
  const [u, v] = AXES.filter((_, i) => direction[i] === 0);
  const rim = outward.map((axis) => move(scale(direction, FLAT), axis, 1 - FLAT));
  const shifted = (points: Vec3[], axis: Vec3) => [
    ...points.map((point) => move(point, axis, FLAT)),
    ...points.map((point) => move(point, axis, -FLAT)).reverse(),
  ];
  const corners = [u, v].reduce((points, axis) => (axis ? shifted(points, axis) : points), rim);
  const words = direction.flatMap((sign, i) => (sign ? SIDE_NAMES[i][(sign + 1) / 2] : [])).reverse();
  return { direction, corners, name: words.join(" "), isSide: words.length === 1 };
}

const SIGNS = [-1, 0, 1];
const FACETS = SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z): Vec3 => [x, y, z])))
  .filter((direction) => direction.some(Boolean))
  .map(facetTowards);

const TRIAD_ORIGIN: Vec3 = [-1.08, -1.08, -1.08];

export function ViewCube({ viewer }: { viewer: Viewer }) {
  const { right, up, back } = useView(viewer);
  const onScreen = (point: Vec3, size = HALF_SIDE) => [dot(point, right) * size, -dot(point, up) * size];

  function lettering(normal: Vec3): string {
    const across: Vec3 = normal[2] === 0 ? cross([0, 0, 1], normal) : [1, 0, 0];
    return `matrix(${[onScreen(across, 1), onScreen(cross(across, normal), 1), onScreen(normal)]})`;
  }

  return (
    <div className="view-cube">
      <svg viewBox="-72 -72 144 144" aria-label="View cube">
        {AXES.map((axis, i) => {
          const [x, y] = onScreen(move(TRIAD_ORIGIN, axis, 2.75));
          return (
            <g key={"XYZ"[i]} className={`axis ${"xyz"[i]}`} opacity={Math.abs(dot(axis, back)) > 0.97 ? 0 : 1}>
              <path d={`M${onScreen(TRIAD_ORIGIN)}L${onScreen(add(TRIAD_ORIGIN, scale(axis, 2.45)))}`} />
              <text x={x} y={y}>
                {"XYZ"[i]}
              </text>
            </g>
          );
        })}
        {FACETS.filter(({ direction }) => dot(unit(direction), back) > 0.01).map(
          ({ name, direction, corners, isSide }) => (
            <g
              key={name}
              className={isSide ? "facet side" : "facet"}
              onPointerUp={() => viewer.fit({ towardsEye: direction })}
            >
              <title>{name}</title>
              <polygon points={corners.map((corner) => onScreen(corner)).join(" ")} />
              {isSide && <text transform={lettering(direction)}>{name}</text>}
            </g>
          ),
        )}
      </svg>
      <CommandButton command={homeView} />
    </div>
  );
}
