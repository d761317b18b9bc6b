import type { NamedBytes } from "../../core/input/bytes";
import { InputError } from "../../core/input/errors";
import { checkFileSize } from "../../core/input/limits";
import type { FileSource } from "../../core/workflow/host";

export async function readFile(file: File): Promise<NamedBytes> {
  checkFileSize(file.name, file.size);
  const content = await file.arrayBuffer().catch(() => {
    throw new InputError("unreadable", { file: file.name }, "this is a folder, or a file that cannot be read");
  });
  return { name: file.name, bytes: new Uint8Array(content) };
}

export const sourceOf = (file: File, path = file.name): FileSource => ({
  path,
  read: () => readFile(file),
  open: () => readFile(file),
});

export async function fetchShipped(name: string, url: string): Promise<NamedBytes> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name}: the sample cannot be fetched; start Facetree again`);
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}
