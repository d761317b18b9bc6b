import { useDisplay } from "../state/display";
import { Dialog } from "../ui/Dialog";
import { Shortcut } from "../ui/Tip";
import { shortcutTables } from "./shortcuts";

export function Help() {
  if (!useDisplay((display) => display.help)) return null;
  return (
    <Dialog className="help" title="Keys and mouse" onClose={() => useDisplay.setState({ help: false })}>
      <div className="dialog-body">
        <div className="help-columns">
          {shortcutTables().map(({ label, rows }) => (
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
      </div>
    </Dialog>
  );
}
