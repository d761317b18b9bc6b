import { X } from "lucide-react";
import { MENUS } from "../commands/registry";
import { useDisplay } from "../state/display";
import { Shortcut } from "../ui/Tip";

const MOUSE = [
  ["Select", "Click"],
  ["Zoom to a feature", "Double-click"],
  ["Place and finish a step", "Double-click"],
  ["Orbit", "Drag, or arrows"],
  ["Pan", "Middle or Shift drag"],
  ["Zoom to the pointer", "Wheel"],
];

const KEYS = MENUS.map(({ label, sections }) => ({
  label,
  rows: sections.flat().flatMap(({ label, shortcut }) => (shortcut ? [[label, shortcut]] : [])),
}));

export function Help() {
  if (!useDisplay((display) => display.help)) return null;
  return (
    <dialog
      className="help card"
      aria-label="Keys and mouse"
      ref={(dialog) => void (dialog?.open || dialog?.showModal())}
      onClose={() => useDisplay.setState({ help: false })}
    >
      <form method="dialog">
        <h2 className="grow">Keys and mouse</h2>
        <button type="submit" className="tool" aria-label="Close">
          <X />
        </button>
      </form>
      <div className="help-columns">
        {[{ label: "Mouse", rows: MOUSE }, ...KEYS].map(({ label, rows }) => (
          <div key={label}>
            <h3>{label}</h3>
            {rows.map(([action, keys]) => (
              <p key={action}>
                {action} <Shortcut keys={keys} />
              </p>
            ))}
          </div>
        ))}
      </div>
    </dialog>
  );
}
