import type { Place } from "../../input/errors";
import { compileSequence } from "./compile-rule";
import type { Action } from "./rule";
import { loadNamed, type RuleSet, readRuleSet } from "./rule-set";
import { readSequence } from "./sequence";
import { checkedText, errorAt, type Loader, type SourceFile, Tokens, unsupported } from "./tokens";

export type Command = { at: Required<Place> } & (
  | { kind: "new"; rules: RuleSet; name: string }
  | { kind: "import"; rules: RuleSet; file: string }
  | { kind: "exec"; action: Action; text: string }
  | { kind: "export"; file: string }
  | { kind: "echo"; text: string }
);

interface Word extends Required<Place> {
  text: string;
}

/** Strings are passed over, so that they may hold these signs. */
const COMMENT = /"(?:[^"\\\n]|\\.)*"?|(#.*|\/\/.*|\/\*[\s\S]*?\*\/)|\/\*[\s\S]*/g;
const STATEMENT = /(?:"(?:[^"\\]|\\.)*"?|(?!;;).)+|;;/g;
const WORD = /"([^"]*)"|'([^']*)'|\S+/g;

/** Each command's words, and the text after its first. A command ends with its line, or at `;;`. */
function statementsOf(source: SourceFile): { words: Word[]; rest: string }[] {
  const blanked = checkedText(source).replace(COMMENT, (all, comment) => (comment ? all.replace(/./g, " ") : all));
  return blanked.split("\n").flatMap((row, line) =>
    [...row.matchAll(STATEMENT)].flatMap(({ 0: text, index: start }) => {
      const words = [...text.matchAll(WORD)].map((word) => ({
        file: source.file,
        line: line + 1,
        column: start + word.index + 1,
        text: word[1] ?? word[2] ?? word[0],
      }));
      return words.length === 0 || text === ";;" ? [] : { words, rest: text.trimStart().slice(words[0].text.length) };
    }),
  );
}

/** Reads a `.grs` file and its rules whole, so that a fault is found before anything is written. */
export function readScript(source: SourceFile, load: Loader): Command[] {
  const commands: Command[] = [];
  let current: RuleSet | undefined;
  const read = new Map<string, RuleSet>();
  const rulesIn = (name: Word) => {
    current = read.get(name.text) ?? readRuleSet(loadNamed(load, name.text, ".grg", name), load);
    read.set(name.text, current);
    return current;
  };
  const rulesFor = (at: Word) => {
    if (!current) throw errorAt(at, `there is no graph yet: put "new graph RULES" before "${at.text}"`);
    return current;
  };
  for (const { words, rest } of statementsOf(source)) {
    const [at, ...given] = words;
    if (at.text === "quit" || at.text === "exit") break;
    if (at.text === "new") {
      const [kind, ...operands] = given[0]?.text === "new" ? given.slice(1) : given;
      if (kind?.text !== "graph") throw unsupported(at, 'making a node or edge with "new"');
      const [rules, name] = counted(at, operands, 1, 2, 'new graph RULES "NAME"');
      commands.push({ kind: "new", at, rules: rulesIn(rules), name: name?.text ?? "graph" });
    } else if (at.text === "import") {
      const [file, rules] = counted(at, given, 2, 2, "import FILE.gxl RULES.grg");
      commands.push({ kind: "import", at, file: gxlFile(file), rules: rulesIn(rules) });
    } else if (at.text === "export") {
      rulesFor(at);
      commands.push({ kind: "export", at, file: exportFile(counted(at, given, 1, 1, "export FILE.gxl")[0]) });
    } else if (at.text === "exec" || at.text === "xgrs") commands.push(readExec(at, rest, rulesFor(at)));
    else if (at.text === "echo") commands.push({ kind: "echo", at, text: given.map(({ text }) => text).join(" ") });
    else throw unsupported(at, `the command "${at.text.slice(0, 40)}"`);
  }
  if (commands.length === 0) throw errorAt({ file: source.file }, "the script has no commands", "empty");
  return commands;
}

function counted(at: Word, operands: Word[], least: number, most: number, usage: string): Word[] {
  if (operands.length >= least && operands.length <= most) return operands;
  const surplus = operands[most] ? `"${operands[most].text}" is not expected here: ` : "";
  throw errorAt(operands[most] ?? at, `${surplus}write ${usage}`);
}

function gxlFile(word: Word): string {
  if (!/\.gxl$/i.test(word.text)) throw unsupported(word, `a format other than GXL ("${word.text}")`);
  return word.text;
}

function exportFile(word: Word): string {
  if (!/^[\\/]|:|(^|[\\/])\.\.[\\/]/.test(word.text)) return gxlFile(word);
  throw errorAt(word, `"${word.text}" lies outside the working folder, where exports must land`, "unwritable");
}

function readExec(at: Word, text: string, { rules, functions }: RuleSet): Command {
  const tokens = new Tokens({ file: at.file, text }, { line: at.line, column: at.column + at.text.length });
  const sequence = readSequence(tokens);
  if (!tokens.atEnd) throw tokens.unexpected("the end of the line");
  const action = compileSequence(sequence, rules, { variables: new Map(), functions });
  return { kind: "exec", at, action, text: text.trim() };
}
