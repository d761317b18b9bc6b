import { X } from "lucide-react";
import { CONSTRAINTS, type ConstraintType, nameOf, type Ref } from "../../../../core/sketch/sketch";
import { CommandButton, ToolButton } from "../../../ui/buttons";
import { isEnabled } from "../../../ui/command";
import { Group } from "../../../ui/facts";
import { counted } from "../../../ui/wording";
import { useSolution } from "../state/session";
import { hoverProps, useSketcher } from "../state/store";
import { commonConstraints, dimensionKinds, erase, rareConstraints, takeEdge } from "../tools/commands";
import { GLYPHS } from "../tools/icons";
import { constraintsOn, deleteItems } from "../tools/selection";

const MOST_LISTED = 30;
const OFFERS = [takeEdge, ...commonConstraints, ...rareConstraints, ...dimensionKinds];

export const ConstraintIcon = ({ type }: { type: ConstraintType }) => (
  <svg className="lucide constraint-icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={GLYPHS[type]} />
  </svg>
);

/** What can be put on the selection, and the constraints that it has. */
export function SelectionSection() {
  const { sketch } = useSolution();
  const { refs, constraints } = useSketcher(({ selected }) => selected);
  if (refs.length + constraints.length === 0) return null;
  const inWords = ({ element, dock }: Ref) =>
    [nameOf(sketch.elements.find(({ id }) => id === element) ?? { id: element }), dock ?? []].flat().join(" ");
  const listed =
    refs.length > 0 ? constraintsOn(sketch, refs) : sketch.constraints.filter(({ id }) => constraints.includes(id));
  return (
    <Group title="Selection">
      <div className="sketch-selected">
        <p className="faint clipped grow">
          {refs.slice(0, MOST_LISTED).map(inWords).join(", ") || counted(constraints.length, "constraint")}
        </p>
        <CommandButton command={erase} />
      </div>
      <div className="sketch-offers">
        {OFFERS.filter(isEnabled).map((command) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
      </div>
      <ul className="sketch-list" aria-label="Constraints of the selection">
        {listed.slice(0, MOST_LISTED).map((constraint) => (
          <li key={constraint.id} {...hoverProps({ constraints: [constraint.id] })}>
            <ConstraintIcon type={constraint.type} />
            <span className="grow clipped">
              {CONSTRAINTS[constraint.type].label} <span className="faint">{nameOf(constraint)}</span>
            </span>
            <ToolButton label={`Delete ${nameOf(constraint)}`} icon={X} run={() => deleteItems([constraint.id])} />
          </li>
        ))}
      </ul>
      {listed.length > MOST_LISTED && <p className="faint">and {listed.length - MOST_LISTED} more</p>}
    </Group>
  );
}
