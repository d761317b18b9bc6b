import { carried, heightAbove, toSpace } from "../kernel/modelling/frame";
import type { Survey } from "../kernel/modelling/survey";
import { faceName } from "../kernel/modelling/sweep";
import type { Note } from "../tecrep/graph";
import { type Action, type ThreadAction, toolActionsOf } from "./operations/operation";
import { edgesOfFaces, facesNamed } from "./operations/references";

/** Those of holes and those outside, where the later moves of the part have taken them. */
function threadsOf(actions: Action[]): Omit<ThreadAction, "kind">[] {
  const tools = toolActionsOf(actions).flatMap((action) => (action.kind === "cut" ? action.tools : []));
  const outside = actions.flatMap((action, index) => {
    if (action.kind !== "thread") return [];
    const moves = actions.slice(index).flatMap((next) => (next.kind === "move" ? [next.frame] : []));
    return { ...action, frame: moves.reduce(carried, action.frame) };
  });
  return [
    ...tools.flatMap(({ name, frame, thread }) => (thread ? { face: faceName(name, "bore"), frame, thread } : [])),
    ...outside,
  ];
}

/** A `TH` node for each face that still carries a thread. */
export function threadNotes(actions: Action[], survey: () => Survey): Note[] {
  return threadsOf(actions).flatMap(({ face: name, frame, thread }) => {
    const faces = facesNamed(survey(), name);
    if (faces.length === 0) return [];
    const heights = edgesOfFaces(survey(), faces).flatMap(({ points }) =>
      points.map((point) => heightAbove(frame, point)),
    );
    const [start, end] = [Math.max(...heights), Math.max(Math.min(...heights), -thread.length)];
    const attributes = {
      reference_point1: [...toSpace(frame, [0, 0], start)],
      reference_point2: [...toSpace(frame, [0, 0], Math.min(start, end))],
      thread_name: thread.name,
      pitch: thread.pitch,
    };
    return faces.map((face) => ({
      sort: "TH",
      faces: [face + 1],
      attributes: { surface_number: face + 1, ...attributes },
    }));
  });
}
