import { ArrowLeft, GraduationCap } from "lucide-react";
import { type FormEvent, useState } from "react";
import { nameOf } from "../../../core/recognition/label";
import type { Lesson } from "../../../core/teaching/lesson";
import { nameOfGrammar } from "../../../core/teaching/workbench/stored-grammars";
import { useCatalogue } from "../../state/workflow";
import { ToolButton } from "../../ui/buttons";
import { FamilyIcon } from "../../ui/FamilyIcon";
import { Group } from "../../ui/facts";
import { useGrammar } from "../workbench/bench";
import { Picks, usePicks } from "../workbench/Picks";
import { ToolHeading } from "../workbench/parts";
import { LessonView } from "./LessonView";
import { openLesson, teachNew, useTeaching } from "./teaching";
import "./teach.css";

function Lessons({ lessons }: { lessons: Lesson[] }) {
  const features = useCatalogue().report?.features ?? [];
  return (
    <Group title="Taught so far">
      {lessons.map(({ sort }) => (
        <button key={sort} type="button" className="inspector-row lesson" onClick={() => openLesson(sort)}>
          <FamilyIcon family={sort} />
          <span className="grow clipped">{nameOf(sort)}</span>
          <span className="faint">{features.filter((feature) => feature.sort === sort).length} here</span>
        </button>
      ))}
    </Group>
  );
}

function NewLesson() {
  const [name, setName] = useState("");
  const { running, problem } = useTeaching();
  const grammar = useGrammar();
  const picks = usePicks();
  function submit(event: FormEvent) {
    event.preventDefault();
    teachNew(name, picks);
  }
  return (
    <div className="inspector">
      <form className="tool-form" onSubmit={submit}>
        <p>Show one example. Facetree writes the rule, and finds every other one, whatever its size and position.</p>
        <Picks prompt="Click the feature's faces." />
        <div className="actions">
          <input
            className="entry"
            aria-label="Name of the feature"
            placeholder="Name it, such as Cable seat"
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <button type="submit" className="button primary" disabled={running > 0 || picks.length === 0 || !name.trim()}>
            Teach it
          </button>
        </div>
        {problem && (
          <p className="fault" role="alert">
            {problem}
          </p>
        )}
        <p className="faint">The rule goes into {nameOfGrammar(grammar)}, which the app keeps.</p>
      </form>
      {grammar.lessons.length > 0 && <Lessons lessons={grammar.lessons} />}
    </div>
  );
}

export default function TeachPanel() {
  const { open, pending, running } = useTeaching();
  const lesson = [pending, ...useGrammar().lessons].find((each) => each && each.sort === open);
  return (
    <section className="workbench-tool" aria-label="Teach" aria-busy={running > 0}>
      {lesson ? (
        <ToolHeading title={nameOf(lesson.sort)}>
          <ToolButton label="Teach another feature" icon={ArrowLeft} run={() => openLesson(undefined)} />
        </ToolHeading>
      ) : (
        <ToolHeading icon={GraduationCap} title="Teach a feature" />
      )}
      {lesson ? <LessonView lesson={lesson} /> : <NewLesson />}
    </section>
  );
}
