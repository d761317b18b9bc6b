import type { Parameter } from "../../../core/expression/parameters";
import { formatLength, shownLength, typedLength } from "../../../core/expression/units";
import type { ModelDocument } from "../../../core/model/document";
import { changeNamedDimension, EditError } from "../../../core/model/edits";
import { type NamedDimension, namedDimensions } from "../../../core/model/named-dimensions";
import { stepName } from "../../../core/model/operations/names";
import { CONSTRAINTS } from "../../../core/sketch/sketch";
import { edit } from "../../state/document";
import { useOpenStep } from "../../state/open-step";
import { CommittedInput } from "../../ui/CommittedInput";
import { formatNumber } from "../../ui/wording";

const MOST_LISTED = 200;

function Row({ document, named }: { document: ModelDocument; named: NamedDimension }) {
  const { step, dimension, name, value, isShared } = named;
  const isOpen = useOpenStep(({ openStep }) => openStep?.timeline.present.id === step.id);
  const isAngle = CONSTRAINTS[dimension.type].measure === "angle";
  const units = isAngle ? "mm" : document.units;
  function change(changed: Partial<Parameter>): string | undefined {
    try {
      const next = changeNamedDimension(document, named, changed);
      edit(() => next);
    } catch (error) {
      if (error instanceof EditError) return error.message;
      throw error;
    }
  }
  const size =
    value === undefined ? "" : isAngle ? `${formatNumber(value)}°` : `${formatLength(value, units)} ${units}`;
  const where = `${CONSTRAINTS[dimension.type].label} in ${stepName(step)}.`;
  const note = isOpen ? " Change it in the open sketch." : isShared ? "" : " Rename it to use it in other steps.";
  return (
    <li className="parameter named-dimension" title={where + note}>
      <CommittedInput
        aria-label={`Name of the dimension ${name}`}
        disabled={isOpen}
        text={name}
        commit={(text) => change({ name: text.trim() })}
      />
      <CommittedInput
        aria-label={`Value of the dimension ${name}`}
        disabled={isOpen}
        text={shownLength(dimension.value ?? 0, units)}
        commit={(text) => change({ value: typedLength(text, units) })}
      />
      <span className="faint clipped">{typeof dimension.value === "string" ? size : stepName(step)}</span>
    </li>
  );
}

/** The dimensions that the user has named in sketches. They stay in their sketches, and are changed from here too. */
export function NamedDimensions({ document }: { document: ModelDocument }) {
  const all = namedDimensions(document);
  if (all.length === 0) return null;
  return (
    <>
      <h4>Named in sketches</h4>
      <ul aria-label="Named dimensions">
        {all.slice(0, MOST_LISTED).map((named) => (
          <Row key={`${named.step.id} ${named.dimension.id}`} document={document} named={named} />
        ))}
      </ul>
      {all.length > MOST_LISTED && <p className="faint">The other {all.length - MOST_LISTED} are in their sketches.</p>}
    </>
  );
}
