import { existsSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { app, type BrowserWindow, dialog, type OpenDialogOptions } from "electron";
import { geomNamedIn } from "../core/generation/instancer/geom-name";
import { MAX_GRAMMAR_BYTES } from "../core/generation/limits";
import type { NamedBytes } from "../core/input/bytes";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { checkFileSize } from "../core/input/limits";
import { decodeText } from "../core/input/text";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import { companionsOf, isOwnGrammar } from "../core/parser/grammar/grammar-files";
import { referredFiles } from "../core/step/referred";
import type { Outcome } from "../core/workflow/bridge";
import type { FileChoice, PlacedFile } from "../core/workflow/host";
import type { PartFiles } from "../core/workflow/messages";
import { sentError } from "../core/workflow/sent-error";
import { fileBeside } from "../node/files-beside";
import { unreadable } from "../node/unreadable";
import { writeFileAtomically } from "../node/write-file";
import { ChosenFiles } from "./chosen";
import { Inputs } from "./inputs";
import { LastFolder } from "./last-folder";
import { RecentFiles } from "./recent";

const recent = new RecentFiles(join(app.getPath("userData"), "recent.json"));
const lastFolder = new LastFolder(join(app.getPath("userData"), "last-folder.json"), () => app.getPath("documents"));

const chosenFiles = new ChosenFiles();
const inputs = new Inputs();

const outcomeOf = <T>(work: Promise<T>): Promise<Outcome<T>> =>
  work.then(
    (result) => ({ result }),
    (error) => ({ problem: sentError(error) }),
  );

async function read(path: string, isOpened = false): Promise<NamedBytes> {
  const name = basename(path);
  const refuse = (error: unknown) => Promise.reject(unreadable(name, error));
  checkFileSize(name, (await stat(path).catch(refuse)).size);
  const bytes = await readFile(path).catch(refuse);
  if (isOpened) inputs.noteOpened(path);
  else inputs.noteRead(path);
  return { name, bytes };
}

async function geomBeside(path: string): Promise<NamedBytes | undefined> {
  if (!/\.xml$/i.test(path) || (await stat(path)).size > MAX_GRAMMAR_BYTES) return undefined;
  const name = geomNamedIn(decodeText(await readFile(path)));
  return name ? read(join(dirname(path), name)).catch(() => undefined) : undefined;
}

async function readWithReferred(path: string, isOpened = false): Promise<PartFiles> {
  const file = await read(path, isOpened);
  const readBeside = async (reference: string) => {
    const found = fileBeside(path, reference);
    return found === undefined ? undefined : (await read(found)).bytes;
  };
  return { ...file, referred: PART_FILE_NAME.test(path) ? await referredFiles(file, readBeside) : undefined };
}

const readAndNote = async (path: string): Promise<PlacedFile> => ({
  ...(await readWithReferred(path, true)),
  place: await recent.note(path),
  geom: await geomBeside(path),
});

/** For a file that the system or the command line names. Dialogs then start beside it. */
export const readForPage = (path: string): Promise<Outcome<PlacedFile>> =>
  outcomeOf(lastFolder.note(dirname(path)).then(() => readAndNote(path)));

async function openRecent(place: string): Promise<PlacedFile> {
  const path = recent.pathOf(place);
  if (!path || !existsSync(path)) throw new Error(`${basename(path ?? "The file")}: it has been moved or deleted`);
  await lastFolder.note(dirname(path));
  return readAndNote(path);
}

/** Some systems' dialogs leave the ending out. They have then not asked about replacing the file that has it. */
function asDocument(path: string): string {
  if (DOCUMENT_FILE_NAME.test(path)) return path;
  const whole = `${path}.facetree`;
  if (existsSync(whole)) throw new Error(`${basename(whole)}: it exists already; give its whole name to replace it`);
  return whole;
}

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
  async function showOpenDialog(options: OpenDialogOptions): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(window, { ...options, defaultPath: lastFolder.path });
    const [first] = filePaths;
    if (first) await lastFolder.note(options.properties?.includes("openDirectory") ? first : dirname(first));
    return filePaths;
  }

  async function choosePaths({ title, extensions }: FileChoice, ...more: "multiSelections"[]): Promise<string[]> {
    const filters = [
      { name: title, extensions: [...extensions, ...extensions.map((ending) => ending.toUpperCase())] },
      { name: "All files", extensions: ["*"] },
    ];
    return showOpenDialog({ filters, properties: ["openFile", ...more] });
  }

  async function chooseFile(choice: FileChoice) {
    const [path] = await choosePaths(choice);
    return path ? readAndNote(path) : undefined;
  }

  async function chooseFolder() {
    const folders = await showOpenDialog({ properties: ["openDirectory"] });
    return folders.flatMap((folder) => chosenFiles.partsOf(folder));
  }
  async function readChosen(token: string, isOpened: boolean) {
    const path = chosenFiles.pathOf(token);
    return (isOpened ? readAndNote : readWithReferred)(path);
  }
  async function chooseGrammar() {
    const [path] = await choosePaths({ title: "Grammars", extensions: ["gg"] });
    return path ? readWithCompanions(path) : [];
  }

  async function chooseTarget(name: string): Promise<string | undefined> {
    const ending = extname(name).slice(1);
    const filters = [{ name: ending.toUpperCase(), extensions: [ending] }];
    const defaultPath = join(lastFolder.path, basename(name));
    const { filePath } = await dialog.showSaveDialog(window, { defaultPath, filters });
    if (filePath) await lastFolder.note(dirname(filePath));
    return filePath || undefined;
  }

  async function saveFile({ name, bytes }: NamedBytes) {
    const path = await chooseTarget(name);
    if (path) inputs.check(path, name);
    if (path) await writeFileAtomically(path, bytes);
    return path !== undefined;
  }

  async function saveDocument({ name, bytes, place }: PlacedFile) {
    const known = recent.pathOf(place);
    const chosen = known && DOCUMENT_FILE_NAME.test(known) ? known : await chooseTarget(name);
    if (!chosen) return undefined;
    const path = asDocument(chosen);
    inputs.check(path, name, true);
    await writeFileAtomically(path, bytes);
    inputs.noteSaved(path);
    return { name: basename(path), place: await recent.note(path) };
  }

  const { ipc } = window.webContents;
  ipc.on("dropped", (_, paths: string[]) => {
    if (paths.length === 1) inputs.noteOpened(paths[0]);
    else for (const path of paths) inputs.noteRead(path);
  });
  ipc.handle("chooseFile", (_, choice: FileChoice) => outcomeOf(chooseFile(choice)));
  ipc.handle("chooseFiles", (_, choice: FileChoice) =>
    outcomeOf(choosePaths(choice, "multiSelections").then((paths) => paths.map((path) => chosenFiles.add(path)))),
  );
  ipc.handle("chooseFolder", () => outcomeOf(chooseFolder()));
  ipc.handle("readChosen", (_, token: string, isOpened: boolean) => outcomeOf(readChosen(token, isOpened)));
  ipc.handle("chooseGrammar", () => outcomeOf(chooseGrammar()));
  ipc.handle("saveDocument", (_, file: PlacedFile) => outcomeOf(saveDocument(file)));
  ipc.handle("recentFiles", () => recent.list());
  ipc.handle("openRecent", (_, place: string) => outcomeOf(openRecent(place)));
  ipc.handle("saveFile", (_, file: NamedBytes) => outcomeOf(saveFile(file)));
}
