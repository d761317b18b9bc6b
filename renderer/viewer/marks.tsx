import type { Vec2, Vec3 } from "../../core/geometry/vector";
import type { View } from "./camera";

// In pixels.
export const LINE_HEIGHT = 17;
export const widthOf = (text: string): number => text.length * 7 + 12;

export const pathOf = (points: readonly Vec3[], view: View): string =>
  `M${points.map((point) => view.project(point)).join("L")}`;

export function Label({ at: [x, y], lines }: { at: Vec2; lines: string[] }) {
  const [width, height] = [Math.max(...lines.map(widthOf)), lines.length * LINE_HEIGHT + 3];
  return (
    <g transform={`translate(${Math.round(x)} ${Math.round(y)})`}>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={4} />
      {lines.map((line, index) => (
        <text key={line} y={(index - (lines.length - 1) / 2) * LINE_HEIGHT}>
          {line}
        </text>
      ))}
    </g>
  );
}
