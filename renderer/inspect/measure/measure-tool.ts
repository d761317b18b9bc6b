import { create } from "zustand";
import type { Vec2 } from "../../../core/geometry/vector";
import { useDisplay } from "../../state/display";
import { useOpenStep } from "../../state/open-step";
import { hover } from "../../state/selection";
import { onModelChange, shownModel } from "../../state/workflow";
import type { Hit } from "../../viewer/geometry";
import type { PointerTool } from "../../viewer/navigation";
import { edgeNear, snapNear } from "../../viewer/snapping";
import type { Thing } from "./measuring";
import { rimOf } from "./rims";

export const useMeasured = create<{ things: Thing[]; pointed?: Thing }>(() => ({ things: [] }));

/** Of the face that was last pointed at and its neighbours: the pointer is over no face at a through hole's centre. */
let nearby: { face: number; rims: ReturnType<typeof rimOf>[] } | undefined;

function thingAt(hit: Hit | undefined, pixel: Vec2): Thing | undefined {
  const { viewer } = useDisplay.getState();
  const graph = shownModel()?.graph;
  if (!viewer || !graph) return undefined;
  if (hit && hit.face !== nearby?.face) {
    const ids = new Set(graph.neighbourhoods.flatMap(({ faces }) => (faces.includes(hit.face) ? faces : [])));
    nearby = { face: hit.face, rims: graph.faces.filter(({ id }) => id === hit.face || ids.has(id)).map(rimOf) };
  }
  const rims = nearby?.rims ?? [];
  const face = hit && graph.faces.find(({ id }) => id === hit.face);
  return (
    snapNear(
      rims.flatMap(({ points }) => points),
      pixel,
      viewer,
    ) ??
    edgeNear(
      rims.flatMap(({ edges }) => edges),
      pixel,
      viewer,
    ) ??
    (face && { kind: "face", face, point: hit.point })
  );
}

export const measureTool: PointerTool = {
  hover(hit, pixel) {
    const pointed = pixel && thingAt(hit, pixel);
    useMeasured.setState({ pointed });
    hover(pointed?.kind === "face" ? { face: pointed.face.id, faces: [pointed.face.id] } : undefined);
  },
  click(hit, pixel) {
    const thing = thingAt(hit, pixel);
    useMeasured.setState(({ things }) => ({ things: thing ? [...(things.length === 1 ? things : []), thing] : [] }));
  },
};

function clear(): void {
  nearby = undefined;
  useMeasured.setState({ things: [], pointed: undefined });
}

onModelChange((model) => model?.mesh, clear);
useDisplay.subscribe(({ measuring }, before) => measuring !== before.measuring && clear());
useOpenStep.subscribe(
  ({ openStep }) => openStep && useDisplay.getState().measuring && useDisplay.setState({ measuring: false }),
);
