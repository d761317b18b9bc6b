import type { NamedBytes } from "../input/bytes";
import type { FileChoice, MenuBar, PlacedFile, RecentFile } from "./host";
import type { SentError } from "./sent-error";

/** Electron would wrap a thrown error's message in words of its own. */
export type Outcome<T> = { result: T } | { problem: SentError };

/** Picked in a dialog, and not read yet. The path is for the user to read, and starts at what was picked. */
export interface ChosenFile {
  path: string;
  token: string;
}

/** All that the page can ask of the main process. */
export interface Bridge {
  chooseFile(choice: FileChoice): Promise<Outcome<PlacedFile | undefined>>;
  chooseFiles(choice: FileChoice): Promise<Outcome<ChosenFile[]>>;
  chooseFolder(): Promise<Outcome<ChosenFile[]>>;
  readChosen(token: string, isOpened: boolean): Promise<Outcome<PlacedFile>>;
  chooseGrammar(): Promise<Outcome<NamedBytes[]>>;
  saveFile(file: NamedBytes): Promise<Outcome<boolean>>;
  saveDocument(file: PlacedFile): Promise<Outcome<Omit<PlacedFile, "bytes"> | undefined>>;
  recentFiles(): Promise<RecentFile[]>;
  openRecent(place: string): Promise<Outcome<PlacedFile>>;
  setUnsaved(unsaved: boolean): void;
  onClosing(listener: () => void): void;
  closeWindow(): void;
  setMenus(bar: MenuBar): void;
  onFile(listener: (file: Outcome<PlacedFile>) => void): void;
  onCommand(listener: (id: string) => void): void;
  onBackgroundExit(listener: (id: number) => void): void;
}

// A port cannot cross the context bridge, so the page posts these two orders to its own window, each with an id.
export const START_BACKGROUND = "startBackground";
export const STOP_BACKGROUND = "stopBackground";
