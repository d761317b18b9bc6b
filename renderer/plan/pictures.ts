import type { Vec3 } from "../../core/geometry/vector";
import type { Pictures } from "../../core/planning/export/setup-sheet";
import type { Setup } from "../../core/planning/plan";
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

/** Draws the part, and each setup's faces from the tool's side, with a painter of its own in the colours of paper. */
export async function picturesOf({ plan, report }: PlannedPart, mesh: PartMesh): Promise<Pictures> {
  const canvas = document.createElement("canvas");
  const paper = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const pen = paper.getContext("2d");
  if (!pen || !document.createElement("canvas").getContext("webgl2")) return {};
  const [painter, geometry, theme] = [new Painter(canvas), geometryOf(mesh), canvasTheme(false)];

  const picture = async (shown: number[], cut: number[], direction?: Vec3): Promise<string> => {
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
    const facesOf = (body?: number) =>
      report.faces.flatMap((face) => (face.body === (body ?? face.body) ? face.id : []));
    const part = await picture(facesOf(), []);
    const setups = new Map<Setup, string>();
    for (const setup of plan.setups) {
      const cut = setup.operations.flatMap(({ faces }) => faces);
      setups.set(setup, await picture(facesOf(setup.body), cut, setup.direction));
    }
    return { part, setups };
  } finally {
    painter.dispose();
  }
}
