import { Plus, X } from "lucide-react";
import { type KeyboardEvent, useState } from "react";
import { type Expression, renameIn } from "../../../core/expression/expression";
import { type Parameter, ParameterScope, type ParameterStatus, sameName } from "../../../core/expression/parameters";
import { canBe } from "../../../core/expression/quantity";
import { type DisplayUnits, formatLength } from "../../../core/expression/units";
import type { ModelDocument } from "../../../core/model/document";
import { deleteParameter, renameParameter, setParameter } from "../../../core/model/edits";
import { namedDimensions } from "../../../core/model/named-dimensions";
import { mapExpressions } from "../../../core/model/steps";
import { edit } from "../../state/document";
import { changeInputs, editedStep } from "../../state/open-step";
import { ToolButton } from "../../ui/buttons";
import { ExpressionInput } from "../../ui/ExpressionInput";
import { formatNumber } from "../../ui/wording";
import { NamedDimensions } from "./NamedDimensions";

const leaveOnEnter = ({ key, currentTarget }: KeyboardEvent<HTMLElement>) => key === "Enter" && currentTarget.blur();

/** A parameter may be a count or a factor, so a bare number stays bare. */
function resultOf(status: ParameterStatus, units: DisplayUnits): string {
  if ("error" in status) return "";
  if (!canBe(status, status.measure)) return formatNumber(status.value);
  const length = `${formatLength(status.value, units)} ${units}`;
  if (status.measure === "length") return length;
  return status.measure === "angle" ? `${formatNumber(status.value)}°` : formatNumber(status.value);
}

function rename(from: string, to: string): void {
  if (from === to || !edit((document) => renameParameter(document, from, to))) return;
  const step = editedStep();
  if (step) changeInputs({ ...mapExpressions(step, (expression) => renameIn(expression, from, to)) });
}

function Row({ parameter, status, units }: { parameter: Parameter; status: ParameterStatus; units: DisplayUnits }) {
  const { name, value, comment } = parameter;
  const [typed, setTyped] = useState<{ name?: string; value?: Expression }>({});
  function finish() {
    if (typed.name !== undefined) rename(name, typed.name.trim());
    const next = typed.value ?? value;
    if (next !== value) edit((document) => setParameter(document, { name, value: next }));
    setTyped({});
  }
  const result = resultOf(status, units);
  return (
    <li className="parameter" title={comment}>
      <input
        className="entry"
        aria-label={`Name of ${name}`}
        spellCheck={false}
        value={typed.name ?? name}
        onChange={({ target }) => setTyped({ name: target.value })}
        onBlur={finish}
        onKeyDown={leaveOnEnter}
      />
      <ExpressionInput
        className="entry"
        aria-label={`Value of ${name}`}
        aria-invalid={"error" in status}
        value={typed.value ?? value}
        onChange={(next) => setTyped({ value: next })}
        onBlur={finish}
        onKeyDown={leaveOnEnter}
      />
      <span className="faint clipped">{result !== String(value) && result}</span>
      <ToolButton label={`Delete ${name}`} icon={X} run={() => edit((document) => deleteParameter(document, name))} />
      {"error" in status && <p className="fault">{status.error}</p>}
    </li>
  );
}

function withNewParameter(document: ModelDocument): ModelDocument {
  let number = 1;
  while ([...document.parameters, ...namedDimensions(document)].some(({ name }) => sameName(name, `size${number}`)))
    number++;
  return setParameter(document, { name: `size${number}`, value: document.units === "in" ? "1 in" : 10 });
}

export function Parameters({ document }: { document: ModelDocument }) {
  const { parameters, units } = document;
  const statuses = new ParameterScope(parameters).statuses();
  // By place and not by name, so that Tab goes on from a name that was just changed.
  const rows = parameters.map((parameter, place) => ({ parameter, place }));
  return (
    <div className="parameters">
      {rows.length === 0 && <p className="faint">Name a size here, and use it in any field, as in “width / 2”.</p>}
      <ul aria-label="Parameters">
        {rows.map(({ parameter, place }) => (
          <Row key={place} parameter={parameter} status={statuses[place]} units={units} />
        ))}
      </ul>
      <ToolButton label="Add a parameter" icon={Plus} labelled run={() => edit(withNewParameter)} />
      {units === "in" && (
        <p className="faint">A bare number here is a count, or millimetres. For inches, write “2 in”.</p>
      )}
      <NamedDimensions document={document} />
    </div>
  );
}
