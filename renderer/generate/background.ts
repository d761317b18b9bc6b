import type { GeneratorService } from "../../core/workflow/generator/service";
import { Jobs } from "../../core/workflow/jobs";
import { host } from "../host";
import { type Generator, useGenerator } from "./store";

const SECONDS = 120;
/** How long an edit waits for the derivation that it has made stale, before that one's process is ended. */
const PATIENCE_MS = 3000;
const TYPING_MS = 300;

/** These processes are apart from the open part's, so that neither waits for the other. */
export const generatorJobs = (workers = 1) =>
  new Jobs<GeneratorService>(host.startBackground, { title: "The work", seconds: SECONDS, workers });

const jobs = generatorJobs();

export const background: typeof jobs.run = (name, ...args) => jobs.run(name, ...args);

const inputsOf = ({ recipe, loaded, level }: Generator) => [recipe, loaded, level];
const differ = (a: Generator, b: Generator) => inputsOf(a).some((input, index) => input !== inputsOf(b)[index]);

let isRunning = false;
let pause: ReturnType<typeof setTimeout> | undefined;
let impatience: ReturnType<typeof setTimeout> | undefined;

async function answerTo({ recipe, loaded, level, derived, tree: before }: Generator): Promise<Partial<Generator>> {
  if (!recipe || !loaded) return {};
  try {
    const { tree, model, ...shown } = await background("show", recipe, { geom: loaded.geom, level });
    if (!tree) return shown.misfit ? { shown, tree, model, derived: undefined, selected: undefined } : { shown };
    // Only the level or the geom has changed, so the tree stays unfolded as it is.
    if (recipe === derived && before) return { shown, model };
    return { shown, tree, model, derived: recipe, hovered: undefined, ...selectionIn(tree) };
  } catch (error) {
    const { message } = error as Error;
    return { shown: { faults: [{ message, reason: message }] } };
  }
}

/** The selection stays if the tree is the same up to there. */
function selectionIn(tree: NonNullable<Generator["tree"]>): Pick<Generator, "selected"> {
  const { selected, tree: before } = useGenerator.getState();
  const stays =
    selected !== undefined && before?.symbols.every((symbol, id) => id > selected || tree.symbols[id] === symbol);
  return { selected: stays ? selected : undefined };
}

/** One derivation at a time. Of those asked for meanwhile, only the last is made. */
async function refresh(): Promise<void> {
  if (isRunning) {
    impatience ??= setTimeout(() => jobs.cancel(), PATIENCE_MS);
    return;
  }
  isRunning = true;
  const asked = useGenerator.getState();
  const answer = await answerTo(asked);
  clearTimeout(impatience);
  [isRunning, impatience] = [false, undefined];
  if (!differ(asked, useGenerator.getState())) useGenerator.setState({ ...answer, busy: false });
  else if (pause === undefined) refresh();
}

useGenerator.subscribe((now, before) => {
  if (!differ(now, before)) return;
  const isTyped = now.subject === before.subject && now.recipe?.text !== before.recipe?.text;
  clearTimeout(pause);
  pause = setTimeout(
    () => {
      pause = undefined;
      refresh();
    },
    isTyped ? TYPING_MS : 0,
  );
  useGenerator.setState({ busy: true });
});
