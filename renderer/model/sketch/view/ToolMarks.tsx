import { formatLength } from "../../../../core/expression/units";
import { gaugeOf } from "../../../../core/sketch/editing/gauge";
import type { Snap } from "../../../../core/sketch/editing/snap";
import { type Constraint, type ConstraintType, elementsById, type Sketch } from "../../../../core/sketch/sketch";
import { useUnits } from "../../../state/units";
import { Label, widthOf } from "../../../viewer/marks";
import type { ScreenPlane } from "../state/screen-plane";
import { type Change, isChange, isShape, type Shape, useSketcher } from "../state/store";
import { aimOf } from "../tools/changes";
import { dimensionFor } from "../tools/constraining";
import { SHAPES } from "../tools/shapes";
import { sizedPlace, sizingOf } from "../tools/sizing";
import { typedSizes } from "../tools/typed-sizes";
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

function RubberBand({ shape, pointer: bare, screenPlane }: { shape: Shape; pointer: Snap; screenPlane: ScreenPlane }) {
  const { places, construction, typed } = useSketcher();
  const pointer = sizedPlace(shape, bare, typedSizes(sizingOf(shape)?.fields).sizes);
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
      {!typed && <Label at={[x + 14 + widthOf(size) / 2, y + 22]} lines={[size]} />}
    </g>
  );
}

/** What a click would add or take away. */
function ChangePreview({ tool, pointer, screenPlane }: { tool: Change; pointer: Snap; screenPlane: ScreenPlane }) {
  const { typed } = useSketcher();
  const units = useUnits();
  const { shapes = [], size, refusal } = aimOf(tool) ?? {};
  const [x, y] = screenPlane.project(pointer.at);
  const text = refusal ?? (size === undefined ? "" : `${tool === "round" ? "R" : ""}${formatLength(size, units)}`);
  return (
    <g className="band highlight">
      <Curves
        className={tool === "trim" ? "conflicting" : "free"}
        screenPlane={screenPlane}
        elements={shapes.map((one) => ({ ...one, id: "" }))}
      />
      {text && !typed && <Label at={[x + 14 + widthOf(text) / 2, y + 22]} lines={[text]} />}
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
  if (isChange(tool)) return <ChangePreview tool={tool} pointer={pointer} screenPlane={screenPlane} />;
  return tool === "dimension" && <NextDimension sketch={sketch} pointer={pointer} screenPlane={screenPlane} />;
}
