import { ArrowLeftRight, X } from "lucide-react";
import type { ChangeEvent } from "react";
import { MM_PER_INCH } from "../../../core/expression/expression";
import { formatLength } from "../../../core/expression/units";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { type Section, useDisplay } from "../../state/display";
import { useUnits } from "../../state/units";
import { ToolButton } from "../../ui/buttons";
import { geometryOf } from "../../viewer/geometry";
import { sectionAcross } from "./commands";

const setSection = (section: Section | undefined) => useDisplay.setState({ section });

export function SectionBar({ mesh }: { mesh: PartMesh }) {
  const section = useDisplay((display) => display.section);
  const units = useUnits();
  if (!section) return null;
  const { min, max } = geometryOf(mesh).box;

  const moveTo = ({ target: { valueAsNumber, type } }: ChangeEvent<HTMLInputElement>) => {
    const at = valueAsNumber * (type === "number" && units === "in" ? MM_PER_INCH : 1);
    if (Number.isFinite(at)) setSection({ ...section, at: Number(at.toFixed(3)) });
  };

  return (
    <fieldset className="section-bar card" aria-label="Section plane">
      {([0, 1, 2] as const).map((axis) => (
        <ToolButton
          key={axis}
          label={"XYZ"[axis]}
          hint="Cut square to this axis"
          checked={axis === section.axis}
          run={() => setSection(sectionAcross(axis))}
        />
      ))}
      <input
        type="range"
        aria-label="Move the plane"
        min={min[section.axis]}
        max={max[section.axis]}
        step="any"
        value={section.at}
        onChange={moveTo}
      />
      <input
        type="number"
        className="entry"
        aria-label="Position of the plane"
        step="any"
        ref={(field) => showUnlessTyping(field, Number(formatLength(section.at, units)))}
        onChange={moveTo}
      />
      <span className="faint">{units}</span>
      <ToolButton
        label="Keep the other side"
        icon={ArrowLeftRight}
        run={() => setSection({ ...section, side: section.side > 0 ? -1 : 1 })}
      />
      <ToolButton label="End the section" icon={X} shortcut="S" run={() => setSection(undefined)} />
    </fieldset>
  );
}

/** A half-typed number such as "-" must not be overwritten. */
function showUnlessTyping(field: HTMLInputElement | null, value: number): void {
  if (field && field !== document.activeElement) field.valueAsNumber = value;
}
