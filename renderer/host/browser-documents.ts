import { createStore, get, update } from "idb-keyval";
import type { NamedBytes } from "../../core/input/bytes";
import { InputError } from "../../core/input/errors";
import { DOCUMENT_FILE_NAME } from "../../core/model/formats";
import { type Host, MOST_RECENT } from "../../core/workflow/host";

type SavePicker = (options: { suggestedName: string; types: object[] }) => Promise<FileSystemFileHandle>;

const store = createStore("facetree-recent-1", "documents");
const KEY = "copies";
const handles = new Map<string, FileSystemFileHandle>();

const copies = async () => (await get<NamedBytes[]>(KEY, store).catch(() => undefined)) ?? [];

/** A page cannot go back to a file by itself, so its recent files are copies, of documents only. */
export async function noteRecent({ name, bytes }: NamedBytes): Promise<void> {
  if (!DOCUMENT_FILE_NAME.test(name)) return;
  const first = (old: NamedBytes[] = []) => [{ name, bytes }, ...old.filter((copy) => copy.name !== name)];
  await update<NamedBytes[]>(KEY, (old) => first(old).slice(0, MOST_RECENT), store).catch(() => undefined);
}

export function download({ name, bytes }: NamedBytes): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes.slice()]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function chooseHandle(picker: SavePicker, suggestedName: string): Promise<FileSystemFileHandle | undefined> {
  const types = [{ description: "Facetree document", accept: { "application/x-facetree": [".facetree"] } }];
  try {
    return await picker({ suggestedName, types });
  } catch (error) {
    if ((error as Error).name !== "AbortError") throw error;
  }
}

const REASONS: Record<string, string> = {
  NotFoundError: "its folder does not exist",
  NotAllowedError: "you are not allowed to write there",
  NoModificationAllowedError: "it is write-protected, or in use",
  QuotaExceededError: "the disk is full",
};

/** The browser writes beside the file, and replaces it only on closing. */
async function replace(handle: FileSystemFileHandle, bytes: Uint8Array): Promise<void> {
  try {
    const stream = await handle.createWritable();
    await stream.write(bytes.slice());
    await stream.close();
  } catch (error) {
    const { name, message } = error as Error;
    throw new InputError("unwritable", { file: handle.name }, `it cannot be written: ${REASONS[name] ?? message}`);
  }
}

export const browserDocuments: Pick<Host, "saveDocument" | "recentFiles" | "openRecent"> = {
  async saveDocument({ name, bytes, place }) {
    const { showSaveFilePicker } = window as { showSaveFilePicker?: SavePicker };
    if (!showSaveFilePicker) {
      download({ name, bytes });
      await noteRecent({ name, bytes });
      return { name };
    }
    const known = handles.get(place ?? "");
    const handle = known ?? (await chooseHandle(showSaveFilePicker, name));
    if (!handle) return undefined;
    await replace(handle, bytes);
    const token = known && place ? place : crypto.randomUUID();
    handles.set(token, handle);
    await noteRecent({ name: handle.name, bytes });
    return { name: handle.name, place: token };
  },
  recentFiles: async () => (await copies()).map(({ name }) => ({ name, place: name, where: "A copy in this browser" })),
  async openRecent(place) {
    const copy = (await copies()).find(({ name }) => name === place);
    if (!copy) throw new Error(`${place}: the browser no longer has its copy`);
    return copy;
  },
};
