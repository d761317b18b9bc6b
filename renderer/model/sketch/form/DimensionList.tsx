import { Parentheses } from "lucide-react";
import { isShownDimension, nameOf } from "../../../../core/sketch/sketch";
import { useUnits } from "../../../state/units";
import { ToolButton } from "../../../ui/buttons";
import { CommittedInput } from "../../../ui/CommittedInput";
import { Group } from "../../../ui/facts";
import { useSolution } from "../state/session";
import { hoverProps, useSketcher } from "../state/store";
import { enterName, enterValue, setDriven } from "../tools/constraining";
import { entryText } from "../view/wording";
import { ConstraintIcon } from "./SelectionSection";

const MOST_LISTED = 100;

export function DimensionList() {
  const { sketch, dimensions: sizes, conflicts } = useSolution();
  const units = useUnits();
  const isPreview = useSketcher(({ preview }) => preview !== undefined);
  const dimensions = sketch.constraints.filter(isShownDimension);
  if (dimensions.length === 0) return null;
  const conflicting = new Set(conflicts.flatMap((conflict) => [conflict.constraint, ...conflict.with]));
  return (
    <Group title="Dimensions">
      <ul className="sketch-list sketch-dimensions" aria-label="Dimensions" inert={isPreview}>
        {dimensions.slice(0, MOST_LISTED).map((dimension) => {
          const { id, type, driven = false } = dimension;
          const name = nameOf(dimension);
          return (
            <li key={id} className={conflicting.has(id) ? "conflicting" : ""} {...hoverProps({ constraints: [id] })}>
              <ConstraintIcon type={type} />
              <CommittedInput
                className="name"
                aria-label={`Name of ${name}`}
                text={name}
                commit={(text) => enterName(id, text)}
              />
              <CommittedInput
                className={driven ? "faint" : ""}
                aria-label={`Value of ${name}`}
                text={entryText(dimension, sizes.get(id), units)}
                commit={(text) => enterValue(dimension, text)}
              />
              <ToolButton
                label={`${name} is driven`}
                hint="A driven dimension only measures"
                icon={Parentheses}
                checked={driven}
                run={() => setDriven(id, !driven)}
              />
            </li>
          );
        })}
      </ul>
      {dimensions.length > MOST_LISTED && (
        <p className="faint">Edit the other {dimensions.length - MOST_LISTED} in the view.</p>
      )}
    </Group>
  );
}
