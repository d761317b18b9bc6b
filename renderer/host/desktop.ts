import {
  type Bridge,
  type ChosenFile,
  type Outcome,
  START_BACKGROUND,
  STOP_BACKGROUND,
} from "../../core/workflow/bridge";
import type { FileSource, Host } from "../../core/workflow/host";
import { receivedError } from "../../core/workflow/sent-error";

function resultOf<T>(outcome: Outcome<T>): T {
  if ("problem" in outcome) throw receivedError(outcome.problem);
  return outcome.result;
}

export function desktopHost(bridge: Bridge): Host {
  const exitListeners = new Map<number, () => void>();
  let lastId = 0;
  bridge.onBackgroundExit((id) => exitListeners.get(id)?.());

  const sourcesOf = (chosen: Outcome<ChosenFile[]>): FileSource[] =>
    resultOf(chosen).map(({ path, token }) => ({
      path,
      read: () => bridge.readChosen(token, false).then(resultOf),
      open: () => bridge.readChosen(token, true).then(resultOf),
    }));

  return {
    chooseFile: (choice) => bridge.chooseFile(choice).then(resultOf),
    chooseFiles: (choice) => bridge.chooseFiles(choice).then(sourcesOf),
    chooseFolder: () => bridge.chooseFolder().then(sourcesOf),
    chooseGrammar: () => bridge.chooseGrammar().then(resultOf),
    saveFile: (file) => bridge.saveFile(file).then(resultOf),
    saveDocument: (file) => bridge.saveDocument(file).then(resultOf),
    recentFiles: bridge.recentFiles,
    openRecent: (place) => bridge.openRecent(place).then(resultOf),
    setUnsaved: bridge.setUnsaved,
    onClosing: (mayClose) => bridge.onClosing(async () => (await mayClose()) && bridge.closeWindow()),
    onFile: (listener) => bridge.onFile((file) => listener(Promise.resolve(file).then(resultOf))),
    setMenus: bridge.setMenus,
    onCommand: bridge.onCommand,
    startBackground({ onReply, onExit }) {
      const id = ++lastId;
      const { port1: port, port2: farPort } = new MessageChannel();
      port.onmessage = ({ data }) => onReply(data);
      exitListeners.set(id, onExit);
      window.postMessage({ order: START_BACKGROUND, id }, "/", [farPort]);
      return {
        send: (request) => port.postMessage(request),
        stop() {
          exitListeners.delete(id);
          port.close();
          window.postMessage({ order: STOP_BACKGROUND, id }, "/");
        },
      };
    },
  };
}
