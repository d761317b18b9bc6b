import { InputError, type Place } from "../../input/errors";
import { Prototype } from "./prototype";

const MAX_USE_DEPTH = 20;

export interface PrototypeFile {
  /** The file's path in the geom, in lower case and without ".xml". */
  name: string;
  /** The name by which messages call the file. */
  file: string;
  bytes: Uint8Array;
}

export const prototypeName = (path: string): string =>
  path
    .trim()
    .normalize()
    .replace(/\.xml$/i, "")
    .toLowerCase();

/** Compiles prototypes when they are first asked for. Of two files with one name, the first counts. */
export class Library {
  private readonly files = new Map<string, PrototypeFile>();
  private readonly compiled = new Map<string, { prototype: Prototype; depth: number }>();

  constructor(files: readonly PrototypeFile[]) {
    for (const file of files) if (!this.files.has(file.name)) this.files.set(file.name, file);
  }

  /** Those asked for so far, with those that they are built from. */
  get used(): PrototypeFile[] {
    return [...this.files.values()].filter(({ name }) => this.compiled.has(name));
  }

  /** `place` is blamed if there is no such prototype. */
  get(name: string, place: Place): Prototype {
    return this.entry(prototypeName(name), place, []).prototype;
  }

  private entry(name: string, place: Place, users: string[]) {
    const source = this.files.get(name);
    if (!source) throw new InputError("unknown-prototype", place, `there is no prototype "${name}": add ${name}.xml`);
    if (users.includes(name)) {
      const circle = [...users.slice(users.indexOf(name)), name].join(" uses ");
      throw new InputError("cycle", place, `prototypes use each other without end: ${circle}`);
    }
    const known = this.compiled.get(name);
    if (users.length + (known?.depth ?? 0) > MAX_USE_DEPTH) {
      throw new InputError("too-deep", place, `prototypes may use each other at most ${MAX_USE_DEPTH} deep`);
    }
    if (known) return known;
    let depth = 0;
    const prototype = new Prototype(name, source.file, source.bytes, (other, user) => {
      const used = this.entry(prototypeName(other), user.place, [...users, name]);
      depth = Math.max(depth, used.depth + 1);
      return used.prototype;
    });
    this.compiled.set(name, { prototype, depth });
    return { prototype, depth };
  }
}

const libraries = new WeakMap<readonly PrototypeFile[], Library>();

export function libraryOf(files: readonly PrototypeFile[]): Library {
  const library = libraries.get(files) ?? new Library(files);
  libraries.set(files, library);
  return library;
}
