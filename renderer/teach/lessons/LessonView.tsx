import { Ban, Check, TriangleAlert, X } from "lucide-react";
import { useMemo, useState } from "react";
import { holdsLesson } from "../../../core/teaching/grammar-text";
import { type Lesson, study } from "../../../core/teaching/lesson";
import { lessonText } from "../../../core/teaching/rule-text";
import { featureTarget, hover, hoverProps } from "../../state/selection";
import { useCatalogue, useModel } from "../../state/workflow";
import { ToolButton } from "../../ui/buttons";
import { FamilyIcon } from "../../ui/FamilyIcon";
import { Group, TargetButton } from "../../ui/facts";
import { counted } from "../../ui/wording";
import { showSource, useGrammar } from "../workbench/bench";
import { Picks, usePicks } from "../workbench/Picks";
import { Conditions } from "./Conditions";
import { addExample, forget, revise, useTeaching } from "./teaching";

const MAX_MATCHES_LISTED = 50;

function Matches({ sort }: { sort: string }) {
  const matches = [...useCatalogue().byId.values()].filter((feature) => feature.sort === sort);
  function markWrong(faces: number[]) {
    hover(undefined);
    addExample(sort, "wrong", faces);
  }
  return (
    <Group title={`Found in this part: ${matches.length}`}>
      <div className="matches">
        {matches.slice(0, MAX_MATCHES_LISTED).map((match) => (
          <div key={match.key} className="match">
            <TargetButton className="inspector-row" target={featureTarget(match)}>
              <FamilyIcon family={match.family} />
              <span className="grow clipped">{match.label}</span>
            </TargetButton>
            <button
              type="button"
              className="link"
              aria-label={`Wrong: ${match.label}`}
              title="Tighten the rule until it leaves this one out"
              onClick={() => markWrong(match.faces)}
              {...hoverProps(match)}
            >
              Wrong?
            </button>
          </div>
        ))}
      </div>
      {matches.length > MAX_MATCHES_LISTED && <p className="faint">The others are in the feature tree.</p>}
    </Group>
  );
}

function Examples({ lesson }: { lesson: Lesson }) {
  const part = useModel()?.name;
  const rows = (["examples", "wrong"] as const).flatMap((list) =>
    lesson[list].map((example, index) => ({ list, example, key: `${list} ${index}` })),
  );
  return (
    <Group title="Taught from">
      {rows.map(({ list, example, key }) => (
        <div
          key={key}
          className={`match ${list}`}
          {...hoverProps({ faces: example.part === part ? example.faces.flatMap(({ ids }) => ids) : [] })}
        >
          {list === "wrong" ? <Ban aria-label="Wrong match" /> : <Check aria-label="Example" />}
          <span className="grow clipped">{example.part}</span>
          <span className="faint">{counted(example.faces.length, "face")}</span>
          <ToolButton
            label={list === "wrong" ? "Remove this wrong match" : "Remove this example"}
            icon={X}
            enabled={list === "wrong" || lesson.examples.length > 1}
            run={() => revise({ ...lesson, [list]: lesson[list].filter((other) => other !== example) })}
          />
        </div>
      ))}
    </Group>
  );
}

function Warning({ children }: { children: string }) {
  return (
    <p className="warning">
      <TriangleAlert /> {children}
    </p>
  );
}

export function LessonView({ lesson }: { lesson: Lesson }) {
  const [{ name: file, text }] = useGrammar().files;
  const { running, problem } = useTeaching();
  const picks = usePicks();
  const [asking, setAsking] = useState(false);
  const studied = useMemo(() => study(lesson), [lesson]);
  const isEdited = useMemo(() => !holdsLesson(text, lessonText(lesson.sort, studied)), [text, lesson, studied]);
  const line = 1 + text.split("\n").findIndex((each) => each.trim() === `(${lesson.sort}`);
  const taughtRules = studied.taughtRules.map((taught, index, all) => ({
    taught,
    suffix: all.length > 1 ? `, rule ${index + 1}` : "",
  }));
  return (
    <>
      <div className="inspector">
        <Matches sort={lesson.sort} />
        <div className="tool-form">
          <Picks prompt="Missed one? Click its faces." />
          {picks.length > 0 && (
            <button
              type="button"
              className="button"
              disabled={running > 0}
              onClick={() => addExample(lesson.sort, "examples", picks)}
            >
              Add as an example
            </button>
          )}
          {problem && (
            <p className="fault" role="alert">
              {problem}
            </p>
          )}
          {studied.unresolved.length > 0 && (
            <Warning>A wrong match is still found: nothing that you allow tells it from the examples.</Warning>
          )}
          {isEdited && running === 0 && (
            <Warning>This rule was edited by hand. Any change here writes it anew.</Warning>
          )}
        </div>
        {taughtRules.map(({ taught, suffix }) => (
          <Conditions key={suffix} {...{ lesson, taught, suffix }} />
        ))}
        <Examples lesson={lesson} />
      </div>
      <footer className="lesson-actions actions">
        <button type="button" className="button" onClick={() => showSource({ file, line: Math.max(1, line) })}>
          Show the rule
        </button>
        <span className="grow" />
        <button
          type="button"
          className={`button ${asking ? "fault" : ""}`}
          onBlur={() => setAsking(false)}
          onClick={() => (asking ? forget(lesson.sort) : setAsking(true))}
        >
          {asking ? "Really forget it?" : "Forget"}
        </button>
      </footer>
    </>
  );
}
