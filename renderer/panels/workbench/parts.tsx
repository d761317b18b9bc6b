import { type LucideIcon, X } from "lucide-react";
import type { ReactNode } from "react";
import { ToolButton } from "../../ui/buttons";
import { showSource } from "./bench";
import { leaveTool } from "./commands";

export function ToolHeading({
  icon: Icon,
  title,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  children?: ReactNode;
}) {
  return (
    <header className="tool-heading">
      {children}
      {Icon && <Icon />}
      <h3 className="grow clipped">{title}</h3>
      <ToolButton label="Close" shortcut="Escape" icon={X} run={leaveTool.run} />
    </header>
  );
}

export const baseName = (file: string): string => file.replace(/^.*[\\/]/, "");

export const facesInWords = (faces: readonly number[]): string =>
  faces.length === 1 ? `face ${faces[0]}` : `${faces.length} faces`;

export function SourceLink({ place, grammar }: { place: { file: string; line: number }; grammar?: string }) {
  return (
    <button
      type="button"
      className="link source-link"
      title="Show in the editor"
      onClick={() => showSource(place, grammar)}
    >
      {baseName(place.file)}:{place.line}
    </button>
  );
}

interface SegmentsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  chosen: Name;
  onChoose(name: NoInfer<Name>): void;
}

export function Segments<Name extends string>({ label, names, chosen, onChoose }: SegmentsProps<Name>) {
  return (
    <div className="segments" role="tablist" aria-label={label}>
      {names.map((name) => (
        <button key={name} type="button" role="tab" aria-selected={name === chosen} onClick={() => onChoose(name)}>
          {name}
        </button>
      ))}
    </div>
  );
}

interface ChooserProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, text: string])[];
  onChoose(value: Value): void;
}

export function Chooser<Value>({ label, value, options, onChoose }: ChooserProps<Value>) {
  const chosen = Math.max(
    0,
    options.findIndex(([other]) => other === value),
  );
  return (
    <select
      className="entry"
      aria-label={label}
      title={label}
      value={chosen}
      onChange={({ target }) => onChoose(options[Number(target.value)][0])}
    >
      {options.map(([other, text], index) => (
        <option key={String(other)} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}
