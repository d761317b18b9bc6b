import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/forms.css";
import "./ui/inspector.css";
import "./ui/tabs.css";
import "./ui/toolbar.css";
import "./app/shell.css";
import { createRoot } from "react-dom/client";
import { App } from "./app/App";
import { installCommands } from "./app/registry";
import { WORKSPACES } from "./app/workspaces";
import { host } from "./host";
import { addFileTaker, openPart } from "./state/opening";
import { dropOwnCopy, startRecovery } from "./state/recovery";
import { mayLeave, refreshRecent } from "./state/saving";
import { followStores } from "./ui/command";

async function mayClose(): Promise<boolean> {
  for (const workspace of WORKSPACES) if (workspace.mayClose && !(await workspace.mayClose())) return false;
  if (!(await mayLeave())) return false;
  await dropOwnCopy();
  return true;
}

for (const { start, stores = [], fileTaker } of WORKSPACES) {
  start?.();
  followStores(stores);
  if (fileTaker) addFileTaker(fileTaker);
}
installCommands();
startRecovery();
refreshRecent();
host.onFile(openPart);
host.onClosing(mayClose);
createRoot(document.body.appendChild(Object.assign(document.createElement("div"), { id: "app" }))).render(<App />);
