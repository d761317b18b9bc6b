import { formatLength } from "../../../../core/expression/units";
import { gaugeOf } from "../../../../core/sketch/editing/gauge";
import type { Snap } from "../../../../core/sketch/editing/snap";
import { type Constraint, type ConstraintType, elementsById, type Sketch } from "../../../../core/sketch/sketch";
import { useUnits } from "../../../state/units";
import { Label, widthOf } from "../../../viewer/marks";
import type { ScreenPlane } from "../state/screen-plane";
import { isShape, type Shape, useSketcher } from "../state/store";
import { dimensionFor } from "../tools/constraining";
import { SHAPES } from "../tools/shapes";
import { DimensionLines, DimensionText } from "./Dimensions";
import { drawDimension } from "./dimension-layout";
import { Curves, dots } from "./Geometry";
import { Glyph } from "./Glyphs";
import { dimensionText } from "./wording";

/** The constraints that a click would add. */
function promised({ point, on, midpointOf, run }: Snap): ConstraintType[] {
  const tie: ConstraintType[] = midpointOf ? ["midpoint"] : point || on ? ["coincident"] : [];
  return run ? [...tie, run.type] : tie;
}

function RubberBand({ shape, pointer, screenPlane }: { shape: Shape; pointer: Snap; screenPlane: ScreenPlane }) {
  const { places, construction } = useSketcher();
  const units = useUnits();
  const length = (millimetres: number) =>
    formatLength(units === "mm" ? Number(millimetres.toFixed(2)) : millimetres, units);
  const all = [...places, pointer].map(({ at }) => at);
  const [shapes, size] = (places.length > 0 && SHAPES[shape].band?.(all, length)) || [
    [],
    pointer.at.map(length).join(", "),
  ];
  const [x, y] = screenPlane.project(pointer.at);
  // The third click of an arc or a slot gives a size, and is tied to nothing.
  const ties = places.length < 2 ? promised(pointer) : [];
  return (
    <g className="band">
      <Curves
        className="free"
        screenPlane={screenPlane}
        elements={shapes.map((one) => ({ ...one, id: "", construction }))}
      />
      <path className="points free" d={dots(all, screenPlane)} />
      {ties.map((type, index) => (
        <g key={type} className="glyph selected">
          <title>{type}</title>
          <Glyph type={type} at={[x + 22 + 18 * index, y - 16]} />
        </g>
      ))}
      <Label at={[x + 14 + widthOf(size) / 2, y + 22]} lines={[size]} />
    </g>
  );
}

function NextDimension({
  sketch,
  pointer: { at },
  screenPlane,
}: {
  sketch: Sketch;
  pointer: Snap;
  screenPlane: ScreenPlane;
}) {
  const { refs } = useSketcher(({ selected }) => selected);
  const units = useUnits();
  const type = dimensionFor(sketch, refs, at);
  if (!type) return null;
  const dimension: Constraint = { id: "", type, refs, label: at };
  const gauge = gaugeOf(dimension, elementsById(sketch));
  const text = dimensionText(dimension, drawDimension(gauge, at, screenPlane.pixel, type === "diameter").size, units);
  const mark = { placed: { dimension, gauge, label: at, text }, screenPlane, state: "hovered band" };
  return (
    <>
      <DimensionLines {...mark} />
      <DimensionText {...mark} />
    </>
  );
}

/** What the active tool would do at the pointer. */
export function ToolMarks({ sketch, screenPlane }: { sketch: Sketch; screenPlane: ScreenPlane }) {
  const { tool, pointer, box } = useSketcher();
  if (box) return <path className="box" d={`M${box[0]}H${box[1][0]}V${box[1][1]}H${box[0][0]}z`} />;
  if (!pointer) return null;
  if (isShape(tool)) return <RubberBand shape={tool} pointer={pointer} screenPlane={screenPlane} />;
  return tool === "dimension" && <NextDimension sketch={sketch} pointer={pointer} screenPlane={screenPlane} />;
}
