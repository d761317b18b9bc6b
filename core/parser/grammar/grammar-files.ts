import type { NamedBytes } from "../../input/bytes";
import { InputError } from "../../input/errors";
import { checkGrammarSize } from "../../input/limits";
import { decodeText } from "../../input/text";
import { type Datum, readAll } from "../../lisp/reader";
import { headOf } from "../../lisp/syntax";
import type { Loader } from "./sources";

export interface NamedText {
  name: string;
  text: string;
}

export const GRAMMAR_FILE_NAME = /\.(gg|lisp)$/i;
/** Tells a shipped file from a user's of the same name. */
const SHIPPED = "grammars/";

/** Shipped grammars are named without their ending. */
export const isOwnGrammar = (grammar: string | undefined): boolean => /\.gg$/i.test(grammar ?? "");

/** The app has the user's files without their folders. */
const keyOf = (path: string) => path.replace(/^.*[\\/]/, "").toLowerCase();

function textOf({ name, bytes }: NamedBytes): string {
  checkGrammarSize(name, bytes.length);
  return decodeText(bytes);
}

/** A user's file finds the user's other files first, and then the shipped grammars. Those find only each other. */
export function grammarLoader(shipped: NamedText[], own: NamedBytes[] = []): Loader {
  return (wanted, from) => {
    const isWanted = ({ name }: { name: string }) => keyOf(name) === keyOf(wanted);
    const fromShipped = from?.startsWith(SHIPPED);
    const mine = own.find((file) => isWanted(file) && file.name !== from);
    if (mine && !fromShipped) return { file: mine.name, text: textOf(mine) };
    const ours = fromShipped || isOwnGrammar(wanted) ? shipped.find(isWanted) : undefined;
    return ours && { file: SHIPPED + ours.name, text: ours.text, shipped: true };
  };
}

const stringsIn = (datum: Datum | undefined): string[] =>
  datum?.kind === "list" ? datum.items.flatMap(stringsIn) : datum?.kind === "string" ? [datum.value] : [];

/** The paths, from its own folder, of the files that a grammar may need. */
export function companionsOf(grammar: NamedBytes): string[] {
  const form = readAll(textOf(grammar), grammar.name).find((datum) => headOf(datum) === "MAKE-GG");
  const items = form?.kind === "list" ? form.items : [];
  const option = (key: string) =>
    items.flatMap((item, index) => (item.kind === "symbol" && item.name === key ? stringsIn(items[index + 1]) : []));
  return [
    ...option(":INCLUDE").map((name) => (isOwnGrammar(name) ? name : `${name}.gg`)),
    ...[grammar.name.replace(/\.gg$/i, ""), ...option(":NAME")].map((name) => `${name}.lisp`),
  ];
}

/** Of files that were given together, the first grammar that no other includes. */
export function mainGrammarOf(files: NamedBytes[]): NamedBytes {
  const grammars = files.filter(({ name }) => isOwnGrammar(name));
  if (grammars.length === 0) {
    throw new InputError(
      "wrong-format",
      { file: files[0].name },
      "this is no grammar: give the .gg file together with it",
    );
  }
  const included = grammars.flatMap((grammar) =>
    companionsOf(grammar)
      .map(keyOf)
      .filter((key) => key !== keyOf(grammar.name)),
  );
  return grammars.find(({ name }) => !included.includes(keyOf(name))) ?? grammars[0];
}
