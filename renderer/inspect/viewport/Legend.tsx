import { Focus } from "lucide-react";
import { nameOf } from "../../../core/recognition/label";
import { useDisplay } from "../../state/display";
import { hoverProps } from "../../state/selection";
import { isIsolated, toggleFamily, toggleIsolated, useVisibility } from "../../state/visibility";
import { useCatalogue } from "../../state/workflow";
import { FamilyIcon } from "../../ui/FamilyIcon";

export function Legend() {
  const { families } = useCatalogue();
  const { filteredOut, isolated } = useVisibility();
  const isTinted = useDisplay(({ tint }) => tint !== undefined);
  if (families.length === 0 || isTinted) return null;
  return (
    <ul className="legend" aria-label="Legend">
      {families.map(({ family, count, faces }) => (
        <li key={family}>
          <button
            type="button"
            className="legend-family"
            title={`${nameOf(family)}: switch its colour and its rows in the tree on or off`}
            aria-pressed={!filteredOut.has(family)}
            onClick={() => toggleFamily(family)}
            {...hoverProps({ faces })}
          >
            <FamilyIcon family={family} />
            <span className="legend-name">{nameOf(family)}</span> <span className="faint">{count}</span>
          </button>
          <button
            type="button"
            className="legend-isolate"
            title={`Isolate: ${nameOf(family)}`}
            aria-pressed={isIsolated(isolated, faces)}
            onClick={() => toggleIsolated(faces)}
          >
            <Focus />
          </button>
        </li>
      ))}
    </ul>
  );
}
