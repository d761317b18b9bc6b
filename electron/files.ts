import { existsSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, extname, resolve } from "node:path";
import { type BrowserWindow, dialog } from "electron";
import { writeFileAtomically } from "../cli/write-file";
import { checkFileSize } from "../core/input/limits";
import { companionsOf, isOwnGrammar } from "../core/workflow/grammar-files";
import type { FileChoice, NamedBytes } from "../renderer/host/host";
import type { Outcome } from "./bridge";

const outcomeOf = <T>(work: Promise<T>): Promise<Outcome<T>> =>
  work.then(
    (result) => ({ result }),
    (error: Error) => ({ problem: error.message }),
  );

async function read(path: string): Promise<NamedBytes> {
  const name = basename(path);
  checkFileSize(name, (await stat(path)).size);
  return { name, bytes: await readFile(path) };
}

export const readForPage = (path: string): Promise<Outcome<NamedBytes>> => outcomeOf(read(path));

/** What is not found here is shipped, or will be reported by the compiler. */
async function readWithCompanions(grammar: string): Promise<NamedBytes[]> {
  const paths = new Set([await realpath(grammar)]);
  const files: NamedBytes[] = [];
  for (const path of paths) {
    const file = await read(path);
    files.push(file);
    const companions = isOwnGrammar(path) ? companionsOf(file).map((name) => resolve(dirname(path), name)) : [];
    for (const companion of companions.filter(existsSync)) paths.add(await realpath(companion));
  }
  return files;
}

/** The page never names a path: it gets, and writes, only what the user picks in a dialog. */
export function provideDialogs(window: BrowserWindow): void {
  async function choosePath({ title, extensions }: FileChoice): Promise<string | undefined> {
    const filters = [
      { name: title, extensions: [...extensions, ...extensions.map((ending) => ending.toUpperCase())] },
      { name: "All files", extensions: ["*"] },
    ];
    return (await dialog.showOpenDialog(window, { filters, properties: ["openFile"] })).filePaths[0];
  }

  async function chooseFile(choice: FileChoice) {
    const path = await choosePath(choice);
    return path ? read(path) : undefined;
  }

  async function chooseGrammar() {
    const path = await choosePath({ title: "Grammars", extensions: ["gg"] });
    return path ? readWithCompanions(path) : [];
  }

  async function saveFile({ name, bytes }: NamedBytes) {
    const ending = extname(name).slice(1);
    const filters = [{ name: ending.toUpperCase(), extensions: [ending] }];
    const { filePath } = await dialog.showSaveDialog(window, { defaultPath: basename(name), filters });
    if (filePath) await writeFileAtomically(filePath, bytes);
  }

  const { ipc } = window.webContents;
  ipc.handle("chooseFile", (_, choice: FileChoice) => outcomeOf(chooseFile(choice)));
  ipc.handle("chooseGrammar", () => outcomeOf(chooseGrammar()));
  ipc.handle("saveFile", (_, file: NamedBytes) => outcomeOf(saveFile(file)));
}
