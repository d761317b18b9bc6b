import { negate } from "../../geometry/vector";
import { toSpace } from "../../kernel/modelling/frame";
import type { Survey } from "../../kernel/modelling/survey";
import type { Thread } from "../../recognition/threads";
import { rangeOf } from "./anchors";
import { choice, pick, size, type Values } from "./fields";
import { defineOperation, demand } from "./operation";
import { axisFrame } from "./placement";
import { edgesOfFaces, facesNamed, findFace } from "./references";
import { seriesOf, THREAD_GROUPS, THREAD_LABELS, THREAD_SERIES, THREADS } from "./threads";

const FITTING = {
  coarse: "Metric coarse, to fit",
  fine: "Metric fine, to fit",
  unc: "UNC, to fit",
  unf: "UNF, to fit",
};

const fields = {
  face: pick("face", "Shaft", "Click the diameter that is threaded", ["round"]),
  thread: choice<string>("Thread", { ...FITTING, ...THREAD_LABELS }, "coarse", { groups: THREAD_GROUPS }),
  run: choice("Along", { all: "The whole face", free: "The outer end", other: "The other end" }, "all"),
  length: size("Length", 15, { when: { run: ["free", "other"] } }),
};

/** A shaft is turned a little under the thread's size, by up to this share of the pitch. */
const UNDERSIZE = 0.2;

function threadOf({ face, thread }: Values<typeof fields>, survey: Survey): Thread {
  const { cylinder } = findFace(survey, face);
  demand(
    cylinder && !cylinder.hollow,
    "Pick the outside of a shaft or a boss. A hole gets its thread in its own form.",
  );
  const diameter = 2 * cylinder.radius;
  const fits = (own: Thread) => diameter < own.diameter + 0.01 && diameter > own.diameter - UNDERSIZE * own.pitch;
  const offered = Object.values(THREADS).filter((own) => own.name === thread || seriesOf(own) === thread);
  const found = offered.find(fits);
  const shown = (value: number) => `⌀${Number(value.toFixed(3))} mm`;
  const [nearest] = offered.sort((a, b) => Math.abs(a.diameter - diameter) - Math.abs(b.diameter - diameter));
  const lack = thread in THREAD_SERIES ? "No thread of this series fits" : "This thread does not fit";
  demand(found, `${lack} a face of ${shown(diameter)}. ${nearest.name} needs ${shown(nearest.diameter)}.`);
  return found;
}

export const outsideThread = defineOperation({
  label: "Outside thread",
  hint: "Put a thread on a shaft or a round boss. It is planned and priced, and its turns are not drawn.",
  group: "turn",
  fields,
  summary(values, show, survey) {
    const name = survey ? threadOf(values, survey).name : "";
    return values.run === "all" ? name : `${name}, ${show(values.length)} long`;
  },
  explain: (values, _, survey) => `${THREAD_LABELS[threadOf(values, survey).name]}.`,
  plan(values, { survey }) {
    const { name, pitch } = threadOf(values, survey);
    const { cylinder } = findFace(survey, values.face);
    demand(cylinder, "Pick a cylindrical face.");
    const along = axisFrame(cylinder);
    const ruler = { origin: along.origin, direction: along.normal };
    const [low, high] = rangeOf(edgesOfFaces(survey, facesNamed(survey, values.face)), ruler);
    const [first, last] = rangeOf(survey.edges, ruler);
    const length = values.run === "all" ? high - low : values.length;
    demand(length <= high - low + 1e-6, "The thread is longer than its face.");
    // The outer end is the one that is nearer to an end of the part.
    const fromHigh = last - high <= low - first + 1e-6 !== (values.run === "other");
    const origin = toSpace(along, [0, 0], fromHigh ? high : low);
    const frame = { ...along, origin, normal: fromHigh ? along.normal : negate(along.normal) };
    return [{ kind: "thread", face: values.face, frame, thread: { name, pitch, length } }];
  },
});
