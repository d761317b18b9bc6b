import { create } from "zustand";
import { withLesson, withoutSort } from "../../../core/teaching/grammar-text";
import { type Lesson, newLesson, sortFromName, study } from "../../../core/teaching/lesson";
import { lessonText } from "../../../core/teaching/rule-text";
import type { Example } from "../../../core/teaching/traits";
import { nameOfGrammar, withTexts } from "../../../core/teaching/workbench/stored-grammars";
import { optionsOf } from "../../state/own-grammars";
import { select } from "../../state/selection";
import { problemOf } from "../../ui/useAnswer";
import { adopt, grammarNamed, shownPart } from "../workbench/bench";
import { quickJobs } from "../workbench/jobs";

interface Teaching {
  /** The sort of the lesson that is open. */
  open?: string;
  /** Shown while its rule is on the way into the grammar. */
  pending?: Lesson;
  running: number;
  problem?: string;
}

export const useTeaching = create<Teaching>(() => ({ running: 0 }));

export const openLesson = (open: string | undefined): void => useTeaching.setState({ open, problem: undefined });

let queue = Promise.resolve();

/** Each step starts from the grammar that the one before has left. */
function inTurn(step: () => Promise<void>): void {
  useTeaching.setState(({ running }) => ({ running: running + 1, problem: undefined }));
  queue = queue
    .then(step)
    .catch((error) => useTeaching.setState({ problem: problemOf(error) }))
    .then(() =>
      useTeaching.setState(({ running, pending }) => ({
        running: running - 1,
        pending: running > 1 ? pending : undefined,
      })),
    );
}

/** Changes the main file, and in the same way an edit of it that is still under way. */
async function rewrite(change: (text: string, file: string) => string, lessons: Lesson[]): Promise<void> {
  const grammar = grammarNamed();
  const name = nameOfGrammar(grammar);
  const unsaved = { ...grammar.unsaved };
  try {
    if (name in unsaved) unsaved[name] = change(unsaved[name], name);
  } catch (error) {
    throw new Error(`First mend or discard your edit in the Rules tab. ${problemOf(error)}`);
  }
  await adopt(withTexts(grammar.files, { [name]: change(grammar.files[0].text, name) }), { lessons, unsaved });
}

function write(lesson: Lesson): Promise<void> {
  const { lessons } = grammarNamed();
  const isKnown = lessons.some(({ sort }) => sort === lesson.sort);
  const all = isKnown ? lessons.map((other) => (other.sort === lesson.sort ? lesson : other)) : [...lessons, lesson];
  return rewrite((text, file) => withLesson(text, file, lessonText(lesson.sort, study(lesson))), all);
}

function exampleOf(faces: number[]): Promise<Example> {
  const part = shownPart();
  return part ? quickJobs.run("observe", part, faces) : Promise.reject(new Error("Open a part first."));
}

export function teachNew(name: string, faces: number[]): void {
  inTurn(async () => {
    const checked = await quickJobs.run("check", optionsOf(grammarNamed().files));
    const sort = sortFromName(
      name,
      "grammarIndex" in checked ? checked.grammarIndex.sorts.map((each) => each.name) : [],
    );
    await write(newLesson(sort, await exampleOf(faces)));
    select(undefined);
    openLesson(sort);
  });
}

export function revise(lesson: Lesson): void {
  useTeaching.setState({ pending: lesson });
  // Of several quick ticks, only the last needs to be written.
  inTurn(async () => (useTeaching.getState().pending === lesson ? write(lesson) : undefined));
}

export function addExample(sort: string, list: "examples" | "wrong", faces: number[]): void {
  inTurn(async () => {
    const example = await exampleOf(faces);
    const lesson = grammarNamed().lessons.find((each) => each.sort === sort);
    if (!lesson) return;
    // The last word on these faces holds.
    const isOther = (other: Example) => JSON.stringify(other) !== JSON.stringify(example);
    const lists = { examples: lesson.examples.filter(isOther), wrong: lesson.wrong.filter(isOther) };
    lists[list].push(example);
    if (lists.examples.length === 0)
      throw new Error("This is the only example. Add another first, or forget the feature.");
    await write({ ...lesson, ...lists });
    select(undefined);
  });
}

export function forget(sort: string): void {
  inTurn(async () => {
    const others = grammarNamed().lessons.filter((lesson) => lesson.sort !== sort);
    await rewrite((text, file) => withoutSort(text, file, sort), others);
    openLesson(undefined);
  });
}
