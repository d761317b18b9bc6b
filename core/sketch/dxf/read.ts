import DxfParser, { type IEntity, type IInsertEntity, type IPolylineEntity } from "dxf-parser";
import { MM_PER_INCH } from "../../expression/expression";
import type { DisplayUnits } from "../../expression/units";
import { InputError } from "../../input/errors";
import { LONGEST_EDGE } from "../../input/limits";
import type { Shape } from "../sketch";
import { checkedDxf } from "./groups";
import { copyPlacing, ownPlacing, type Placing, scaling, shapesOf } from "./shapes";

const MOST_SHAPES = 5000;
/** Of entities, counting each copy of a block and each entity in it. */
const MOST_VISITS = 500_000;
const DEEPEST_BLOCK = 20;

/** By the value of $INSUNITS. */
const UNITS = new Map<number, [name: string, millimetres: number]>([
  [1, ["inches", MM_PER_INCH]],
  [2, ["feet", 12 * MM_PER_INCH]],
  [4, ["millimetres", 1]],
  [5, ["centimetres", 10]],
  [6, ["metres", 1000]],
  [8, ["microinches", MM_PER_INCH / 1e6]],
  [9, ["thousandths of an inch", MM_PER_INCH / 1000]],
  [10, ["yards", 36 * MM_PER_INCH]],
  [13, ["micrometres", 0.001]],
  [14, ["decimetres", 100]],
]);

export interface Drawing {
  /** In millimetres, as seen along Z. */
  shapes: Shape[];
  /** Sentences on the units, and on what was left out. */
  notes: string[];
}

/** What an inserted block hands down to its entities. */
interface Surround {
  placing: Placing;
  layer: string;
  isDashed: boolean;
  blocks: string[];
}

/** The lines, arcs and circles of a drawing's model space. One with no units is taken to be in `assumed`. Throws an InputError. */
export function readDxf(file: string, bytes: Uint8Array, assumed: DisplayUnits = "mm"): Drawing {
  const { text, units, layers, dashed } = checkedDxf(file, bytes);
  const { entities = [], blocks = {} } = new DxfParser().parseSync(text) ?? {};
  const [unit, size] = UNITS.get(units || (assumed === "in" ? 1 : 4)) ?? [];
  if (!size)
    throw new InputError(
      "bad-units",
      { file },
      `the drawing's unit ($INSUNITS ${units}) is not one for parts: export it in millimetres or inches`,
    );
  const shapes: Shape[] = [];
  const leftOut = new Map<string, number>();
  const leave = (what: string): void => void leftOut.set(what, (leftOut.get(what) ?? 0) + 1);
  let visits = 0;
  const refusal = (code: string, { handle }: IEntity, reason: string) =>
    new InputError(code, { file, line: Number(handle) }, reason);
  const count = (entity: IEntity) => {
    if (++visits > MOST_VISITS)
      throw refusal(
        "too-large",
        entity,
        `the drawing has more than ${MOST_VISITS} entities, counting each copy of a block`,
      );
  };

  function insert(entity: IInsertEntity, surround: Surround): string | undefined {
    const { name, columnCount, rowCount } = entity;
    if (!Object.hasOwn(blocks, name)) return "INSERT of a block that the file lacks";
    if (surround.blocks.includes(name))
      throw refusal("damaged", entity, `the drawing is damaged: the block ${name} holds itself`);
    if (surround.blocks.length === DEEPEST_BLOCK)
      throw refusal("too-deep", entity, `blocks nest deeper than ${DEEPEST_BLOCK} levels`);
    const { position, entities: held = [] } = blocks[name];
    if (held.length === 0) return "INSERT of an empty or external block";
    for (let column = 0; column < Math.max(1, columnCount || 1); column++) {
      for (let row = 0; row < Math.max(1, rowCount || 1); row++) {
        const placing = copyPlacing(entity, position, column, row, surround.placing);
        for (const inner of held) take(inner, { ...surround, placing, blocks: [...surround.blocks, name] });
      }
    }
  }

  function take(entity: IEntity, outer: Surround): void {
    count(entity);
    const omission = add(entity, outer);
    if (omission) leave(omission);
  }

  /** Gives the words for the entity if it is left out. */
  function add(entity: IEntity, outer: Surround): string | undefined {
    const layer = !entity.layer || entity.layer === "0" ? outer.layer : entity.layer;
    if (entity.inPaperSpace) return "in paper space";
    if (entity.visible === false || layers.get(layer)?.isHidden) return "hidden";
    if (entity.type === "POINT") return entity.extendedData?.applicationName?.slice(0, 30) ?? "POINT";
    const { is3dPolygonMesh, isPolyfaceMesh } = entity as IPolylineEntity;
    if (is3dPolygonMesh || isPolyfaceMesh) return "MESH";
    const placing = ownPlacing(entity, outer.placing);
    if (!placing) return "tilted out of the plane";
    const lineType = (entity.lineType ?? "BYLAYER") === "BYLAYER" ? layers.get(layer)?.lineType : entity.lineType;
    const isDashed = lineType === "BYBLOCK" ? outer.isDashed : dashed.has(lineType ?? "");
    if (entity.type === "INSERT") return insert(entity as IInsertEntity, { ...outer, placing, layer, isDashed });
    for (const shape of shapesOf(entity, placing)) {
      if (!shape) leave("stretched out of round by a block");
      else if (Object.values(shape).some((value) => typeof value === "number" && !(Math.abs(value) <= LONGEST_EDGE))) {
        throw refusal(
          "too-large",
          entity,
          `this reaches further than ${LONGEST_EDGE / 1e6} km from the origin: check the drawing's units`,
        );
      } else if (shapes.push(isDashed ? { ...shape, construction: true } : shape) > MOST_SHAPES) {
        throw refusal(
          "too-large",
          entity,
          `the drawing has more than ${MOST_SHAPES} lines, arcs and circles: export the profile alone`,
        );
      }
    }
  }

  for (const entity of entities) take(entity, { placing: scaling(size), layer: "0", isDashed: false, blocks: [] });
  const kinds = [...leftOut].sort((a, b) => b[1] - a[1]).map(([what, number]) => `${number} ${what}`);
  const omitted = kinds.length > 12 ? [...kinds.slice(0, 12), "and more"].join(", ") : kinds.join(", ");
  const advice =
    leftOut.has("SPLINE") || leftOut.has("ELLIPSE") ? " Export splines and ellipses as polylines to keep them." : "";
  if (shapes.length === 0) {
    throw new InputError(
      "empty",
      { file },
      `the drawing has no lines, arcs, circles or polylines${omitted && `, only ${omitted}`}.${advice}`,
    );
  }
  const guides = shapes.filter(({ construction }) => construction).length;
  const notes = [
    units ? `It is drawn in ${unit}.` : `It names no unit, and was read in ${unit}, which the app shows now.`,
    guides > 0 && `Dashed, and so taken as construction: ${guides}.`,
    omitted && `Left out: ${omitted}.${advice}`,
  ];
  return { shapes, notes: notes.filter((note) => typeof note === "string" && note !== "") as string[] };
}
