import { basename, extname } from "node:path";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import { overwriteRefusal, sameFilesAs } from "../node/inputs";

/** The app edits these, so saving one under its own name is no export. */
const EDITED = /\.(gg|lisp|xml|geom|shop)$/i;

/** The files that what is shown was made from, which no export may replace. */
export class Inputs {
  /** By kind. Opening a file closes the one of its kind before it. */
  private readonly opened = new Map<string, string>();
  private readonly others = new Set<string>();

  /** A file that was read along with others: a grammar's functions, or one of a table of parts. */
  noteRead(path: string): void {
    this.others.add(path);
  }

  noteOpened(path: string): void {
    const isPart = PART_FILE_NAME.test(path) || DOCUMENT_FILE_NAME.test(path);
    this.opened.set(isPart ? "part" : extname(path).toLowerCase(), path);
  }

  /** The part that a document was made from stays an input. */
  noteSaved(path: string): void {
    this.opened.set("saved", path);
  }

  /** Throws an InputError if the file that the page calls `name` would replace an input at `path`. */
  check(path: string, name: string, isDocument = false): void {
    const isItself = (input: string) =>
      isDocument ? DOCUMENT_FILE_NAME.test(input) : EDITED.test(input) && basename(input) === basename(name);
    const same = sameFilesAs(path, [...this.opened.values(), ...this.others]);
    if (same.length > 0 && !same.some(isItself)) throw overwriteRefusal(basename(path), basename(same[0]));
  }
}
