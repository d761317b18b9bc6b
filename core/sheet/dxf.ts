// The flat pattern as a DXF for a laser or a punch.
import { DxfWriter, LWPolylineFlags, point2d, point3d, TextHorizontalAlignment, Units } from "@tarikjabiri/dxf";
import { degrees, radians, type Vec2 } from "../geometry/vector";
import { bearing, distance2D, lerp2D, polar } from "../geometry/vector-2d";
import type { Bend, FlatPattern, Stroke } from "./flat-pattern";
import { joinedUp, pointOnStroke } from "./strokes";

export interface DxfOptions {
  units?: "mm" | "in";
}

/** Each layer with its colour in AutoCAD's index. Only the first two are cut. */
const LAYERS = {
  OUTLINE: 7,
  "CUT-OUTS": 5,
  "BENDS-UP": 3,
  "BENDS-DOWN": 1,
  "BEND-NOTES": 8,
  COUNTERSINKS: 4,
  FORMS: 6,
  MACHINING: 2,
};
type Layer = keyof typeof LAYERS;

const MARK_LAYERS = { countersink: "COUNTERSINKS", formed: "FORMS", machined: "MACHINING" } as const;
const MM_PER_UNIT = { mm: 1, in: 25.4 };
const [LEAST_TEXT, MOST_TEXT] = [1, 5];

const figure = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;

/** A bulge grows without bound toward a whole turn, so a long arc is given in two halves. */
function cornersOf(stroke: Stroke): { point: Vec2; bulge: number }[] {
  if (stroke.kind === "line") return [{ point: stroke.start, bulge: 0 }];
  const points = Math.abs(stroke.sweep) > 180.001 ? [stroke.start, pointOnStroke(stroke, 0.5)] : [stroke.start];
  return points.map((point) => ({ point, bulge: Math.tan(radians(stroke.sweep) / 4 / points.length) }));
}

/** The text of a DXF file. A pattern that has problems must not be cut, so callers refuse it first. */
export function flatDxf(pattern: FlatPattern, { units = "mm" }: DxfOptions = {}): string {
  const dxf = new DxfWriter();
  const length = (value: number): number => figure(value / MM_PER_UNIT[units], 7);
  const at = ([x, y]: Vec2) => point3d(length(x), length(y), 0);
  dxf.setUnits(units === "mm" ? Units.Millimeters : Units.Inches);
  dxf.setVariable("$MEASUREMENT", { 70: units === "mm" ? 1 : 0 });
  dxf.setVariable("$EXTMIN", { 10: 0, 20: 0, 30: 0 });
  dxf.setVariable("$EXTMAX", { 10: length(pattern.size[0]), 20: length(pattern.size[1]), 30: 0 });
  for (const [name, colour] of Object.entries(LAYERS)) dxf.addLayer(name, colour, "Continuous");

  const addContour = (sides: readonly Stroke[], layerName: Layer): void => {
    const strokes = joinedUp(sides);
    const [first] = strokes;
    if (strokes.length === 1 && first.kind === "arc")
      return void dxf.addCircle(at(first.centre), figure(length(first.radius), 5), { layerName });
    const corners = strokes.flatMap(cornersOf).map(({ point, bulge }) => ({
      point: point2d(length(point[0]), length(point[1])),
      bulge: figure(bulge, 10),
    }));
    dxf.addLWPolyline(corners, { layerName, flags: LWPolylineFlags.Closed });
  };
  const addBend = ({ spans, direction, angle, radius, line }: Bend): void => {
    for (const [from, to] of spans)
      dxf.addLine(at(from), at(to), { layerName: direction === "up" ? "BENDS-UP" : "BENDS-DOWN" });
    const [[from, to] = line] = [...spans].sort((a, b) => distance2D(...b) - distance2D(...a));
    // A note reads from the left or from below. "%%d" is the degree sign in any code page.
    const turn = bearing(from, to);
    const upright = Math.cos(turn + 1e-6) < 0 ? turn + Math.PI : turn;
    const note = `${direction.toUpperCase()} ${figure(angle, 2)}%%d R${figure(length(radius), units === "mm" ? 3 : 4)}`;
    const height = Math.max(LEAST_TEXT, Math.min(MOST_TEXT, distance2D(from, to) / note.length));
    const place = at(polar(lerp2D(from, to, 0.5), height / 3, upright + Math.PI / 2));
    dxf.addText(place, length(height), note, {
      layerName: "BEND-NOTES",
      rotation: figure((degrees(upright) + 360) % 360, 4),
      horizontalAlignment: TextHorizontalAlignment.Center,
      secondAlignmentPoint: place,
    });
  };

  // Cut-outs come first, since a part that has been cut free no longer lies still.
  for (const { sides } of pattern.cutOuts) addContour(sides, "CUT-OUTS");
  addContour(pattern.outline.sides, "OUTLINE");
  for (const bend of pattern.bends) addBend(bend);
  for (const { kind, rim } of pattern.marks) addContour(rim, MARK_LAYERS[kind]);
  return `${dxf.stringify()}\n`;
}
