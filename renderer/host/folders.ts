import { InputError } from "../../core/input/errors";
import { PART_OR_DOCUMENT_NAME } from "../../core/model/formats";
import { MAX_BATCH_FILES } from "../../core/workflow/batch";
import type { FileSource } from "../../core/workflow/host";
import { readFile, sourceOf } from "./read-file";

const isHidden = (name: string) => name.startsWith(".");

/** Lets an assembly find the files that it refers to among those that were given with it. */
function together(sources: FileSource[]): FileSource[] {
  const byPath = new Map(sources.map((source) => [source.path.toLowerCase(), source]));
  return sources.map(({ path, read }) => {
    const beside = async (reference: string) =>
      (await byPath.get((path.replace(/[^/]*$/, "") + reference).toLowerCase())?.read())?.bytes;
    const readAll = async () => {
      const file = await read();
      const { referredFiles } = await import("../../core/step/referred");
      return { ...file, referred: await referredFiles(file, beside) };
    };
    return { path, read: readAll, open: readAll };
  });
}

function unlessEmpty(folder: string, parts: FileSource[]): FileSource[] {
  if (parts.length > 0) return together(parts);
  throw new InputError("no-files", { file: folder }, "this folder has no STEP or TEC-REP files");
}

/** Of all the files in and below a folder, as a browser's dialog gives them. */
export function partsOfFolder(files: File[]): FileSource[] {
  if (files.length === 0) return [];
  const parts = files
    .map((file) => sourceOf(file, file.webkitRelativePath))
    .filter(({ path }) => PART_OR_DOCUMENT_NAME.test(path) && !path.split("/").slice(1).some(isHidden));
  return unlessEmpty(files[0].webkitRelativePath.split("/")[0], parts);
}

function sourceOfEntry(entry: FileSystemEntry, getFile: () => Promise<File>): FileSource {
  const unreadable = new InputError("unreadable", { file: entry.name }, "it is gone, or you may not read it");
  const read = () => getFile().then(readFile, () => Promise.reject(unreadable));
  return { path: entry.fullPath.slice(1), read, open: read };
}

/** It stops once there are more parts than a table takes. */
async function collect(folder: FileSystemDirectoryEntry, parts: FileSource[]): Promise<void> {
  const reader = folder.createReader();
  // Each call gives another hundred or so.
  const next = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject)).catch((error) => {
      parts.push(sourceOfEntry(folder, () => Promise.reject(error)));
      return [];
    });
  for (let entries = await next(); entries.length > 0 && parts.length <= MAX_BATCH_FILES; entries = await next()) {
    for (const entry of entries.filter(({ name }) => !isHidden(name))) {
      const getFile = () =>
        new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      if (entry.isDirectory) await collect(entry as FileSystemDirectoryEntry, parts);
      else if (PART_OR_DOCUMENT_NAME.test(entry.name)) parts.push(sourceOfEntry(entry, getFile));
    }
  }
}

export interface Given {
  files: FileSource[];
  /** The parts in the folders, if any were given. */
  inFolders?: FileSource[];
}

/** The file, if just one was given and its name matches. */
export const loneFile = ({ files, inFolders }: Given, name: RegExp): FileSource | undefined =>
  files.length === 1 && !inFolders && name.test(files[0].path) ? files[0] : undefined;

/** Must be called during the drop, after which the items are gone. */
export async function takeDropped({ items }: DataTransfer): Promise<Given> {
  const files: FileSource[] = [];
  const folders: FileSystemDirectoryEntry[] = [];
  for (const item of items) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) folders.push(entry as FileSystemDirectoryEntry);
    else if (file) files.push(sourceOf(file));
  }
  if (folders.length === 0) return { files: files.length > 1 ? together(files) : files };
  const parts: FileSource[] = [];
  for (const folder of folders) await collect(folder, parts);
  return { files, inFolders: files.length > 0 ? together(parts) : unlessEmpty(folders[0].name, parts) };
}
