import { useState } from "react";
import type { Expression } from "../../../core/expression/expression";
import { ParameterScope } from "../../../core/expression/parameters";
import type { Survey } from "../../../core/kernel/modelling/survey";
import { type AnchorChoice, distanceFrom, sameAnchor } from "../../../core/model/intent/anchor-choices";
import { anchoredPlace, choicesAt } from "../../../core/model/intent/anchored-place";
import { inputsOf } from "../../../core/model/operations";
import { type Anchor, anchorMark, type Coordinate } from "../../../core/model/operations/anchors";
import type { NumberField } from "../../../core/model/operations/fields";
import type { PickableFace } from "../../../core/model/picking";
import { numberFor } from "../../../core/model/steps";
import { changeInputs } from "../../state/open-step";
import { hover } from "../../state/selection";
import type { StepProps } from "../steps/props";
import { NumberControl } from "../steps/value-controls";
import { ifSound, placementOf } from "./step-place";
import { anchorInWords } from "./wording";
import "./place.css";

interface CoordinateProps extends StepProps {
  name: Coordinate;
  field: NumberField;
  face: PickableFace;
  survey: Survey;
}

const rounded = (value: number) => Number(value.toFixed(6)) + 0;

/** One coordinate of a place, and under it what the step measures it from. */
export function CoordinateControl({ document, step, name, field, face, survey }: CoordinateProps) {
  // What was typed as a coordinate is shown for as long as the step holds what came of it.
  const [typed, setTyped] = useState<{ coordinate: Expression; held: Expression; anchor?: Anchor }>();
  const [held, anchor] = [inputsOf(step)[name] as Expression, step.from?.[name]];
  const isTyped = typed?.held === held && typed.anchor === anchor;
  const placement = placementOf(step, document, survey);
  const at = placement?.[name] ?? 0;
  const offered = placement ? choicesAt(survey, placement, name) : [];
  const mark = anchor && placement && ifSound(() => anchorMark(survey, placement.face, name, anchor));
  const known = anchor && offered.find((choice) => sameAnchor(choice.anchor, anchor));
  const own = anchor && { ...known, anchor, mark: mark ?? at };
  const choices = own && !known ? [...offered, own] : offered;
  const hold = (value: Expression, from: Anchor | undefined, change?: string) =>
    changeInputs({ [name]: value, from: { ...step.from, [name]: from } }, change);

  /** A number places the step as a click there would. An expression with parameters says for itself what is meant. */
  function typeCoordinate(coordinate: Expression) {
    if (!anchor && !isTyped) return changeInputs({ [name]: coordinate }, name);
    const value = ifSound(() => numberFor(field, coordinate, new ParameterScope([])));
    const place = placement && value !== undefined && anchoredPlace(survey, { ...placement, [name]: value }, [name]);
    const next = place ? { held: place[name], anchor: place.from[name] } : { held: coordinate };
    setTyped({ coordinate, ...next });
    hold(next.held, next.anchor, name);
  }

  function choose(choice: AnchorChoice | undefined): void {
    setTyped(undefined);
    hold(choice ? distanceFrom(choice, at) : rounded(at), choice?.anchor);
  }

  const wordsFor = (choice: AnchorChoice) =>
    choice === own && mark === undefined
      ? "Lost: choose again"
      : anchorInWords(choice, distanceFrom(choice, at) === 0, { face, key: name, steps: document.steps });
  const anchorFaces = survey.faces.flatMap(({ names }, index) =>
    anchor && "face" in anchor && names.includes(anchor.face) ? index + 1 : [],
  );
  const chooser = (
    <select
      className="entry"
      aria-label={`${field.label} is measured`}
      title={`${own ? wordsFor(known ?? own) : "From the origin"}. The place keeps this distance when earlier steps change`}
      value={own ? choices.indexOf(known ?? own) : -1}
      onChange={({ target }) => choose(choices[Number(target.value)])}
      onPointerEnter={() => hover(anchorFaces.length > 0 ? { faces: anchorFaces } : undefined)}
      onPointerLeave={() => hover(undefined)}
    >
      {choices.map((choice, index) => (
        <option key={JSON.stringify(choice.anchor)} value={index}>
          {wordsFor(choice)}
        </option>
      ))}
      <option value={-1}>From the origin</option>
    </select>
  );
  return (
    <>
      <NumberControl
        document={document}
        name={name}
        field={field}
        value={isTyped ? typed.coordinate : anchor ? rounded(at) : held}
        onChange={typeCoordinate}
      />
      {choices.length > 0 && (
        <div className="anchor">
          {chooser}
          {anchor && (
            <NumberControl
              document={document}
              name={name}
              field={{ ...field, label: `Distance for ${field.label}` }}
              value={held}
              onChange={(value) => changeInputs({ [name]: value }, `${name} distance`)}
            />
          )}
        </div>
      )}
    </>
  );
}
