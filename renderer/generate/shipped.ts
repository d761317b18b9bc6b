import type { NamedBytes } from "../../core/input/bytes";
import { fetchShipped } from "../host/read-file";

const nameOf = (path: string) => path.replace(/^.*\//, "");

const SAMPLES = import.meta.glob<string>("../../samples/*.{xml,geom}", {
  query: "?url",
  import: "default",
  eager: true,
});

export async function sampleFile(name: string): Promise<NamedBytes | undefined> {
  const url = Object.entries(SAMPLES).find(([path]) => nameOf(path) === name)?.[1];
  return url === undefined ? undefined : fetchShipped(name, url);
}

const PROTOTYPES = import.meta.glob<string>("../../assets/prototypes/*.xml", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const standardFiles = (): NamedBytes[] =>
  Object.entries(PROTOTYPES).map(([path, text]) => ({ name: nameOf(path), bytes: new TextEncoder().encode(text) }));
