import { negate, radians, subtract, unit, type Vec2 } from "../../geometry/vector";
import { cross2D, distance2D, dot2D, polar, subtract2D } from "../../geometry/vector-2d";
import { type Frame, heightAbove, toSpace } from "../../kernel/modelling/frame";
import { flatten } from "../../kernel/modelling/outline";
import type { Outline, Prism, Side, Sweep } from "../../kernel/modelling/sweep";
import { profilesOf } from "../../sketch/regions/profile";
import { type Line, positionOf } from "../../sketch/sketch";
import { angle, choice, type Picks, pick, size } from "./fields";
import { type Action, defineOperation, demand, floorOf, type StepContext } from "./operation";
import { boundsOf, reachOf } from "./placement";
import { depthField, extentField } from "./prisms";
import { upToFace, upToField } from "./up-to-face";

const profile = pick("profile", "Profile", "Choose a sketch, or click its regions");

const LEAVES = { part: "One piece", offcuts: "Offcuts, which fall away", cavity: "A closed cavity" };
const leaves = choice("May leave", LEAVES, "part", { late: true });

const cutting = (tools: Sweep[], left: keyof typeof LEAVES): Action[] => [
  { kind: "cut", tools, ...(left !== "part" && { leaves: left }) },
];

/** A point this near to the axis lies on it. */
const ON_AXIS = 1e-6;

/** With no solid yet, what is added starts the part. */
function adding(tools: Sweep[], { survey }: StepContext): Action[] {
  if (survey.faces.length > 0) return [{ kind: "join", tools }];
  demand(tools.length === 1, "A part must start as one piece. Choose regions that join up.");
  return [{ kind: "start", sweep: tools[0] }];
}

function prisms({ sketch: id, regions }: Picks["profile"], ends: Prism["ends"], context: StepContext): Prism[] {
  const { frame, sketch } = context.sketchOf(id);
  return profilesOf(sketch, regions).map((area) => ({ kind: "prism", name: context.id, frame, ...area, ends }));
}

export const extrude = defineOperation({
  label: "Extrude",
  hint: "Raise the closed regions of a sketch into solid material.",
  group: "sketch",
  fields: {
    profile,
    extent: choice("Extent", { height: "By a height", face: "Up to a face" }, "height", { late: true }),
    upTo: upToField,
    height: size("Height", 10, { when: { extent: ["height"] } }),
    direction: choice(
      "Direction",
      { out: "Out of the plane", in: "Behind the plane", both: "Half each way", two: "Two heights" },
      "out",
      { when: { extent: ["height"] } },
    ),
    backHeight: size("Height behind", 10, { when: { extent: ["height"], direction: ["two"] } }),
  },
  summary({ extent, height, direction, backHeight }, show) {
    if (extent === "face") return "up to a face";
    return direction === "two" ? `${show(height)} + ${show(backHeight)}` : show(height);
  },
  plan({ profile: chosen, extent, upTo, height, direction, backHeight }, context) {
    const [bottom, top] = {
      out: [0, height],
      in: [0, -height],
      both: [-height / 2, height / 2],
      two: [-backHeight, height],
    }[direction];
    const ends: Prism["ends"] = [
      { height: bottom, role: "bottom" },
      { height: top, role: "top" },
    ];
    return adding(
      prisms(chosen, ends, context).map((prism) => (extent === "face" ? upToFace(prism, upTo, context.survey) : prism)),
      context,
    );
  },
});

export const cut = defineOperation({
  label: "Cut",
  hint: "Cut the closed regions of a sketch out of the part.",
  group: "sketch",
  fields: {
    profile,
    extent: choice("Extent", { ...extentField("blind").options, face: "Up to a face" }, "blind"),
    upTo: upToField,
    depth: depthField(5),
    direction: choice("Direction", { in: "Behind the plane", out: "Out of the plane", both: "Both ways" }, "in", {
      when: { extent: ["blind", "through"] },
    }),
    leaves,
  },
  summary: ({ extent, depth }, show) =>
    extent === "blind" ? show(depth) : extent === "face" ? "up to a face" : "through",
  purpose: ({ extent, direction, leaves: left }) =>
    left === "part"
      ? {
          form: "profile",
          twoWays: direction === "both" && extent !== "face",
          needs: direction === "both" ? [] : floorOf(extent),
        }
      : undefined,
  plan({ profile: chosen, extent, upTo, depth, direction, leaves: left }, context) {
    const away = Math.abs(heightAbove(context.sketchOf(chosen.sketch).frame, boundsOf(context.survey)[0]));
    const reach = extent === "blind" ? depth / (direction === "both" ? 2 : 1) : away + reachOf(context.survey);
    const ends: Prism["ends"] = [
      { height: direction === "both" ? reach : 0, role: "mouth" },
      { height: direction === "out" ? reach : -reach, role: "floor" },
    ];
    return cutting(
      prisms(chosen, ends, context).map((prism) => (extent === "face" ? upToFace(prism, upTo, context.survey) : prism)),
      left,
    );
  },
});

export const revolve = defineOperation({
  label: "Revolve",
  hint: "Turn the closed regions of a sketch round one of its lines, to add or remove material.",
  group: "sketch",
  fields: {
    profile,
    axis: pick("sketch-line", "Axis", "Click a line of the sketch"),
    angle: angle("Angle", 360),
    effect: choice("Material", { add: "Add", remove: "Remove" }, "add"),
    leaves: { ...leaves, when: { effect: ["remove"] } },
  },
  summary: (values) => `${Number(values.angle.toFixed(2))}°`,
  plan(values, context) {
    const turn = Math.abs(values.angle);
    demand(turn >= 0.01 && turn <= 360, "The angle must be more than 0° and at most 360°, either way.");
    const { frame, sketch } = context.sketchOf(values.profile.sketch);
    const axis = sketch.elements.find(({ id }) => id === values.axis);
    demand(axis?.kind === "line", `This step lost its axis (${values.axis}). Pick it again.`);
    const tools = profilesOf(sketch, values.profile.regions).map(({ outline, islands }): Sweep => {
      demand(turn < 360 || islands.length === 0, "A full turn would close the profile's holes into cavities.");
      const [turned, sidesOf] = aboutAxis(frame, axis, outline, values.angle);
      const shape = { frame: turned, outline: sidesOf(outline), islands: islands.map(sidesOf) };
      return { kind: "revolution", name: context.id, ...shape, angle: turn < 360 ? radians(turn) : undefined };
    });
    return values.effect === "add" ? adding(tools, context) : cutting(tools, values.leaves);
  },
});

/** The frame of the revolution, and how an outline reads in it. A positive angle turns out of the sketch's plane. */
function aboutAxis(plane: Frame, axis: Line, outline: Outline, sense: number): [Frame, (outline: Outline) => Side[]] {
  const [start, end] = [positionOf(axis, "start"), positionOf(axis, "end")];
  const [along, length] = [subtract2D(end, start), distance2D(start, end)];
  const offsetOf = (point: Vec2) => cross2D(along, subtract2D(point, start)) / length;
  const offsets = flatten(outline).map(offsetOf);
  const [isLeft, isRight] = [offsets.some((offset) => offset > ON_AXIS), offsets.some((offset) => offset < -ON_AXIS)];
  demand(isLeft !== isRight, "The profile must lie on one side of the axis.");
  const origin = toSpace(plane, start);
  const towards = (point: Vec2) => unit(subtract(toSpace(plane, point), origin));
  const left = towards([start[0] - along[1], start[1] + along[0]]);
  const [x, normal] = [isLeft ? left : negate(left), towards(end)];
  const y = sense > 0 ? plane.normal : negate(plane.normal);
  const place = (point: Vec2): Vec2 => {
    const radius = Math.abs(offsetOf(point));
    return [radius < ON_AXIS ? 0 : radius, dot2D(along, subtract2D(point, start)) / length];
  };
  const sidesOf = (loop: Outline) =>
    asSides(loop).map(({ from, via, role }) => ({ from: place(from), via: via && place(via), role }));
  return [{ origin, x, y, normal }, sidesOf];
}

function asSides(outline: Outline): Side[] {
  if (Array.isArray(outline)) return outline;
  const at = (quarters: number) => polar(outline.centre, outline.radius, (quarters * Math.PI) / 2);
  return [0, 2].map((quarters) => ({ from: at(quarters), via: at(quarters + 1), role: outline.role }));
}
