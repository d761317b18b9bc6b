import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { InputError } from "../core/input/errors";
import { checkGrammarSize } from "../core/input/limits";
import { decodeText } from "../core/input/text";
import type { Loader, SourceFile } from "../core/parser/grammar/sources";
import { noteInput } from "./inputs";
import { shippedFolder } from "./shipped";

const SHIPPED = shippedFolder("grammars");

/**
 * Reads grammar files from disk. A name is taken relative to the file that asks for it, or to the working folder.
 * A bare "NAME.gg" that is not there, or that is the asking file itself, is looked for among the shipped grammars.
 */
export const loadGrammarFile: Loader = (name, from) => {
  const near = readSource(resolve(from ? dirname(from) : ".", name));
  if ((near && near.file !== from) || !/^[^\\/]+\.gg$/i.test(name)) return near;
  return readSource(join(SHIPPED, name.toLowerCase())) ?? near;
};

function readSource(path: string): SourceFile | undefined {
  if (!existsSync(path)) return undefined;
  const file = shortPath(realpathSync(path));
  const stats = statSync(path);
  if (!stats.isFile()) throw new InputError("unreadable", { file }, "this is not a file");
  noteInput(file);
  checkGrammarSize(file, stats.size);
  try {
    return { file, text: decodeText(readFileSync(path)), shipped: isShippedFile(path) };
  } catch (error) {
    throw new InputError("unreadable", { file }, `cannot be read: ${error instanceof Error ? error.message : error}`);
  }
}

/** Relative where the file lies below the working folder. */
function shortPath(path: string): string {
  const short = relative(".", path);
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}

/** Whether writing to this path would change the shipped grammars. */
export function isShippedFile(path: string): boolean {
  const folder = existsSync(path) ? dirname(realpathSync(path)) : dirname(resolve(path));
  return SHIPPED !== undefined && existsSync(folder) && realpathSync(folder) === realpathSync(SHIPPED);
}
