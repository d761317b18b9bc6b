import "@fontsource-variable/inter/wght.css";
import "./ui/theme.css";
import "./ui/controls.css";
import "./ui/forms.css";
import "./shell/shell.css";
import { createRoot } from "react-dom/client";
import { openPart } from "./commands/file";
import { installCommands } from "./commands/registry";
import { host } from "./host";
import { App } from "./shell/App";
import { followEdits } from "./state/rebuilding";

followEdits();
installCommands();
host.onFile(openPart);
createRoot(document.body.appendChild(Object.assign(document.createElement("div"), { id: "app" }))).render(<App />);
