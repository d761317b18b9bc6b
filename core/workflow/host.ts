import type { NamedBytes } from "../input/bytes";
import type { PartFiles, StartBackground } from "./messages";

/** A file with the host's token for where it lies, if it can be saved there again. */
export interface PlacedFile extends PartFiles {
  place?: string;
  /** Of a generating grammar: the geom that it names, if the host can see it. */
  geom?: NamedBytes;
}

/** One of several files that the user gave. Its bytes stay on the disk until they are wanted. */
export interface FileSource {
  /** With the folders that it lies in, from the one that was given. */
  path: string;
  read(): Promise<NamedBytes>;
  /** Like `read`, for a file that is then shown: it counts as recent. */
  open(): Promise<PlacedFile>;
}

export interface RecentFile {
  name: string;
  /** For the user to read. */
  where: string;
  place: string;
}

export const MOST_RECENT = 8;

export interface FileChoice {
  title: string;
  /** Without the dot. */
  extensions: string[];
}

interface MenuTemplate {
  label: string;
  sections: { id: string; label: string; shortcut?: string; enabled: boolean; checked?: boolean }[][];
}

export interface MenuBar {
  menus: MenuTemplate[];
  /** While this is set, undo, redo and select-all belong to the field that has the focus. */
  inTextField: boolean;
}

/** All that differs between the desktop and the browser. Promises are rejected with a message for the user. */
export interface Host {
  /** Undefined if the user gave up. */
  chooseFile(choice: FileChoice): Promise<PlacedFile | undefined>;
  /** Empty if the user gave up. */
  chooseFiles(choice: FileChoice): Promise<FileSource[]>;
  /** The parts in and below a folder. Empty if the user gave up. */
  chooseFolder(): Promise<FileSource[]>;
  /** A .gg file with its functions and includes. The desktop finds those itself; in a browser the user picks them too. */
  chooseGrammar(): Promise<NamedBytes[]>;
  /** False if the user gave up. */
  saveFile(file: NamedBytes): Promise<boolean>;
  /** Replaces the document at the file's place, or asks where it goes. Undefined if the user gave up. */
  saveDocument(file: PlacedFile): Promise<Omit<PlacedFile, "bytes"> | undefined>;
  recentFiles(): Promise<RecentFile[]>;
  openRecent(place: string): Promise<PlacedFile>;
  /** While set, the window does not close unasked. */
  setUnsaved(unsaved: boolean): void;
  /** The desktop closes if `mayClose` agrees. A browser asks in its own words instead. */
  onClosing(mayClose: () => Promise<boolean>): void;
  /** For the file named on the command line, and those that the system opens with the app. */
  onFile(listener: (file: Promise<PlacedFile>) => void): void;
  setMenus(bar: MenuBar): void;
  onCommand(listener: (id: string) => void): void;
  startBackground: StartBackground;
}
