import type { NamedBytes, StartBackground } from "../../core/workflow/messages";

export type { NamedBytes };

export interface FileChoice {
  title: string;
  /** Without the dot. */
  extensions: string[];
}

export interface MenuTemplate {
  label: string;
  sections: { id: string; label: string; shortcut?: string; enabled: boolean; checked?: boolean }[][];
}

/** All that differs between the desktop and the browser. Promises are rejected with a message for the user. */
export interface Host {
  /** Undefined if the user gave up. */
  chooseFile(choice: FileChoice): Promise<NamedBytes | undefined>;
  /** A .gg file with its functions and includes. The desktop finds those itself; in a browser the user picks them too. */
  chooseGrammar(): Promise<NamedBytes[]>;
  saveFile(file: NamedBytes): Promise<void>;
  /** For the file named on the command line, and those that the system opens with the app. */
  onFile(listener: (file: Promise<NamedBytes>) => void): void;
  setMenus(menus: MenuTemplate[]): void;
  onCommand(listener: (id: string) => void): void;
  startBackground: StartBackground;
}
