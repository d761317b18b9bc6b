import { InputError, type Place } from "../input/errors";
import { decodeText } from "../input/text";
import { readXml, writeXml } from "../input/xml";
import { printValue } from "../lisp/print";
import { type Datum, errorAt } from "../lisp/reader";
import { headOf } from "../lisp/syntax";
import { datumValue, LispRecord, symbol, type Value } from "../lisp/values";
import { type Derivation, type DerivationNode, wordOf } from "./derivation";
import { Element } from "./elements";
import { MAX_VALUE_LENGTH, MAX_WORD_BYTES, MAX_WORD_SYMBOLS } from "./limits";

const VERSION = 1;
/** All the values of one export. */
const MOST_CHARACTERS = 200_000_000;

/** A terminal of a word that is to be parsed. */
export interface Letter {
  name: string;
  values: { name: string; value: Value }[];
  place: Place;
}

/** The nodes are listed one after the other, each naming its parent, as a tree may be too deep for XML readers. */
export function writeTree(derivation: Derivation): string {
  const attributesOf = valueWriter(derivation);
  const node = derivation.nodes.map((each) => ({
    "@id": each.id,
    ...(each.parent && { "@parent": each.parent.id }),
    "@symbol": each.symbol.name,
    ...(each.rule && { "@rule": each.rule.name }),
    attribute: attributesOf(each),
  }));
  return writeXml({ derivation: { ...headerOf(derivation), node } });
}

export function writeWord(derivation: Derivation): string {
  const attributesOf = valueWriter(derivation);
  const terminal = wordOf(derivation).map((node) => ({ "@symbol": node.symbol.name, attribute: attributesOf(node) }));
  return writeXml({ word: { ...headerOf(derivation), terminal } });
}

const headerOf = ({ grammar, seed }: Derivation) => ({ "@version": VERSION, "@grammar": grammar.name, "@seed": seed });

function valueWriter({ grammar: { file } }: Derivation) {
  let written = 0;
  return ({ symbol: { name, attributes }, values }: DerivationNode) =>
    values.flatMap((value, index) => {
      if (value === undefined) return [];
      const text = printValue(value, MAX_VALUE_LENGTH);
      written += text.length;
      if (text.length <= MAX_VALUE_LENGTH && written <= MOST_CHARACTERS)
        return { "@name": attributes[index].name, "#text": text };
      throw new InputError(
        "too-large",
        { file },
        `the values of ${name}.${attributes[index].name} are too long to be written`,
      );
    });
}

/** An exported word, or just the names of terminals with spaces between them. */
export function readWord(file: string, content: Uint8Array | string): Letter[] {
  if (content.length > MAX_WORD_BYTES) {
    throw new InputError("too-large", { file }, `a word may have at most ${MAX_WORD_BYTES / 2 ** 20} MB`);
  }
  const text = typeof content === "string" ? content : decodeText(content);
  const word: Letter[] = [];
  for (const letter of text.trimStart().startsWith("<") ? exportedLetters(file, content) : plainLetters(file, text)) {
    if (word.push(letter) > MAX_WORD_SYMBOLS) {
      throw new InputError(
        "too-large",
        letter.place,
        `a word to parse may have at most ${MAX_WORD_SYMBOLS.toLocaleString("en")} symbols`,
      );
    }
  }
  return word;
}

function* plainLetters(file: string, text: string): Generator<Letter> {
  let [line, lineStart] = [1, 0];
  for (const { 0: name, index } of text.matchAll(/\r\n?|\n|[^\s,;]+/g)) {
    if (name.trim() === "") [line, lineStart] = [line + 1, index + name.length];
    else yield { name, values: [], place: { file, line, column: index - lineStart + 1 } };
  }
}

function* exportedLetters(file: string, content: Uint8Array | string): Generator<Letter> {
  const root = new Element(file, readXml(file, content));
  root.demandRoot("word", "a word", VERSION);
  for (const terminal of root.having(["version", "grammar", "seed"], ["terminal"])) {
    const values = terminal.having(["symbol"], ["attribute"]).flatMap((attribute) => {
      attribute.having(["name"]);
      // A function has no written form.
      if (attribute.text.includes("#<function")) return [];
      return { name: attribute.required("name"), value: writtenValue(attribute.expression()) };
    });
    yield { name: terminal.required("symbol"), values, place: terminal.place };
  }
}

function writtenValue(datum: Datum): Value {
  if (datum.kind !== "list" || datum.tail) return datumValue(datum);
  if (headOf(datum) !== "RECORD") return datum.items.map(writtenValue);
  const names = datum.items.flatMap((item, index) =>
    index % 2 === 1 && item.kind === "symbol" ? symbol(item.name).plain : [],
  );
  const values = datum.items.filter((_, index) => index > 0 && index % 2 === 0).map(writtenValue);
  if (names.length !== values.length) throw errorAt("syntax", datum, "a record has a value after each field's name");
  return new LispRecord(names, values);
}
