import type { FileChoice, MenuTemplate, NamedBytes } from "../renderer/host/host";

/** Electron would wrap a thrown error's message in words of its own. */
export type Outcome<T> = { result: T } | { problem: string };

/** All that the page can ask of the main process. */
export interface Bridge {
  chooseFile(choice: FileChoice): Promise<Outcome<NamedBytes | undefined>>;
  chooseGrammar(): Promise<Outcome<NamedBytes[]>>;
  saveFile(file: NamedBytes): Promise<Outcome<void>>;
  setMenus(menus: MenuTemplate[]): void;
  onFile(listener: (file: Outcome<NamedBytes>) => void): void;
  onCommand(listener: (id: string) => void): void;
  onBackgroundExit(listener: (id: number) => void): void;
}

// A port cannot cross the context bridge, so the page posts these two orders to its own window, each with an id.
export const START_BACKGROUND = "startBackground";
export const STOP_BACKGROUND = "stopBackground";
