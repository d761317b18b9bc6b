import type { Vec3 } from "../../core/geometry/vector";
import type { Pictures } from "../../core/planning/export/setup-sheet";
import type { Setup } from "../../core/planning/plan";
import type { Item } from "../../core/planning/quoting/items";
import type { PartMesh } from "../../core/tecrep/mesh";
import { familyColour, STOCK } from "../state/families";
import { canvasTheme } from "../ui/theme";
import { facing, HOME_DIRECTION, View } from "../viewer/camera";
import { geometryOf } from "../viewer/geometry";
import { Painter } from "../viewer/painter";
import type { FaceStyle } from "../viewer/style";
import { arrowTo, entryOf, viewpointFor } from "./approach";
import type { PlannedPart } from "./planning";

const [WIDTH, HEIGHT] = [720, 500];
const SHADER_PATIENCE_MS = 20_000;

/** Draws the `shown` faces, with those that are `cut` marked and seen from the tool's side. */
type Draw = (shown: number[], cut: number[], direction?: Vec3) => Promise<string>;

const facesOf = ({ faces }: PlannedPart["report"], body?: number) =>
  faces.flatMap((face) => (face.body === (body ?? face.body) ? face.id : []));

/** With a painter of its own, in the colours of paper. Undefined where nothing can be drawn. */
async function drawing<Result>(mesh: PartMesh, use: (draw: Draw) => Promise<Result>): Promise<Result | undefined> {
  const canvas = document.createElement("canvas");
  const paper = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const pen = paper.getContext("2d");
  if (!pen || !document.createElement("canvas").getContext("webgl2")) return undefined;
  const [painter, geometry, theme] = [new Painter(canvas), geometryOf(mesh), canvasTheme(false)];

  const picture: Draw = async (shown, cut, direction) => {
    const [visible, marked] = [new Set(shown), new Set(cut)];
    painter.setStyles(
      mesh.faces.map(
        ({ id }): FaceStyle => ({
          colour: marked.has(id) ? theme.selection : familyColour(STOCK, []),
          presence: visible.has(id) ? "solid" : "hidden",
          emphasis: "none",
          striped: false,
        }),
      ),
    );
    const eye = direction ? viewpointFor(direction) : HOME_DIRECTION;
    const heading = facing({ target: [0, 0, 0], azimuth: 0, elevation: 0, reach: 1 }, eye);
    const pose = new View(heading, WIDTH, HEIGHT, false).fitted(geometry.points(shown), direction ? 1.3 : 1.15);
    const view = new View(pose, WIDTH, HEIGHT, false);
    const deadline = performance.now() + SHADER_PATIENCE_MS;
    while (!painter.draw(view, geometry) && performance.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, 30));
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    pen.drawImage(canvas, 0, 0, WIDTH, HEIGHT);
    if (direction) {
      const arrow = new Path2D(arrowTo(entryOf(geometry.points(shown), direction), direction, view, 1.7).path);
      Object.assign(pen, { fillStyle: "#1769c9", strokeStyle: "#fff", lineWidth: 5, lineJoin: "round" });
      pen.stroke(arrow);
      pen.fill(arrow);
    }
    return paper.toDataURL("image/png");
  };

  try {
    painter.setPart(geometry);
    painter.setSection(geometry, undefined);
    painter.setLook(theme, 1);
    return await use(picture);
  } finally {
    painter.dispose();
  }
}

/** The part, and what each setup cuts. */
export const picturesOf = ({ plan, report }: PlannedPart, mesh: PartMesh): Promise<Pictures | undefined> =>
  drawing(mesh, async (draw) => {
    const part = await draw(facesOf(report), []);
    const setups = new Map<Setup, string>();
    for (const setup of plan.setups) {
      const cut = setup.operations.flatMap(({ faces }) => faces);
      setups.set(setup, await draw(facesOf(report, setup.body), cut, setup.direction));
    }
    return { part, setups };
  });

/** The quote's items, each with its picture. */
export const picturedItems = ({ quoted, report }: PlannedPart, mesh: PartMesh): Promise<Item[] | undefined> =>
  drawing(mesh, async (draw) => {
    const items: Item[] = [];
    for (const item of quoted.items) items.push({ ...item, picture: await draw(facesOf(report, item.bodies[0]), []) });
    return items;
  });
