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
