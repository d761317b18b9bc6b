import type { LucideIcon } from "lucide-react";
import { type Command, useCommand } from "./command";
import { Tip } from "./Tip";

interface ToolButtonProps {
  label: string;
  hint?: string;
  shortcut?: string;
  icon?: LucideIcon;
  /** Show the label beside the icon. */
  labelled?: boolean;
  enabled?: boolean;
  checked?: boolean;
  run(): void;
}

export function ToolButton({ icon: Icon, labelled, enabled = true, checked, run, ...tip }: ToolButtonProps) {
  return (
    <Tip label={tip.label} hint={tip.hint} shortcut={tip.shortcut}>
      {/* Not `disabled`, which would silence the tooltip. */}
      <button
        type="button"
        className="tool"
        aria-label={tip.label}
        aria-pressed={checked}
        aria-disabled={!enabled}
        onClick={() => enabled && run()}
      >
        {Icon && <Icon />}
        {(labelled || !Icon) && <span>{tip.label}</span>}
      </button>
    </Tip>
  );
}

export function CommandButton({ command, labelled }: { command: Command; labelled?: boolean }) {
  const { enabled, checked } = useCommand(command);
  return <ToolButton {...command} labelled={labelled} enabled={enabled} checked={checked} />;
}
