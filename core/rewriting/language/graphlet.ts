import { readAnnotations } from "./expression";
import { errorAt, type Token, type Tokens, unsupported } from "./tokens";

/** A node or edge where it is written. With a `type` it is declared, and with only a `name` used again. */
export interface Mention {
  at: Token;
  name?: Token;
  type?: Token;
}

export interface EdgeMention extends Mention {
  /** Missing where the graphlet leaves that end open. */
  from?: Mention;
  to?: Mention;
  eitherWay: boolean;
  /** The ends that a "!" redirects. */
  moves: { from: boolean; to: boolean };
}

export interface Graphlets {
  nodes: Mention[];
  edges: EdgeMention[];
}

const STARTS_EDGE = ["-", "<", "?", "!"];

/** Adds chains such as `a:Point -e:Coincident-> b <-- .`, up to their semicolon. */
export function readGraphlets(tokens: Tokens, into: Graphlets): void {
  const node = () => {
    const dot = tokens.take(".");
    const mention = dot ? { at: dot } : readMention(tokens);
    if (mention) into.nodes.push(mention);
    return mention;
  };
  tokens.several(() => {
    let left = node();
    if (!left && !tokens.sees(...STARTS_EDGE)) throw tokens.unexpected("a node or an edge");
    if (left?.name && !left.type && tokens.sees("{")) throw unsupported(left.at, `the block "${left.name.text}"`);
    while (tokens.sees(...STARTS_EDGE)) {
      const { isBackward, marks, ...edge } = readEdge(tokens);
      const right = node();
      const [from, to] = isBackward ? [right, left] : [left, right];
      const moves = { from: marks[Number(isBackward)], to: marks[Number(!isBackward)] };
      into.edges.push({ ...edge, from, to, moves });
      left = right;
    }
  });
  tokens.expect(";");
}

function readMention(tokens: Tokens): Mention | undefined {
  const at = tokens.peek();
  const name = at.kind === "word" ? tokens.next() : undefined;
  if (name && tokens.sees("(")) throw unsupported(at, `the statement "${at.text}"`);
  readAnnotations(tokens);
  if (!tokens.take(":")) return name && { at, name };
  tokens.refuse({ typeof: "a type query", copy: "copying", clone: "copying" });
  const type = tokens.ofKind("word", "a class");
  tokens.refuse({
    "\\": "a type constraint",
    "(": "a subpattern",
    "{": "access by a storage or index",
    "@": "an initializer",
    "::": "a package",
  });
  const isRetyping = tokens.sees("<") && tokens.peek(1).kind === "word";
  if (isRetyping) throw unsupported(tokens.peek(), 'retyping ("<")');
  return { at, name, type };
}

function readEdge(tokens: Tokens) {
  const at = tokens.peek();
  const isLeftMarked = tokens.take("!") !== undefined;
  const tail = tokens.take("<", "?")?.text ?? "";
  tokens.expect("-");
  const mention = readMention(tokens) ?? { at };
  tokens.expect("-");
  const shape = `${tail}--${tokens.take(">", "?")?.text ?? ""}`;
  if (shape === "--") throw unsupported(at, 'an undirected edge ("--")');
  if (!["-->", "<--", "<-->", "?--?"].includes(shape)) throw errorAt(at, `"${shape}" is no edge`);
  const marks = [isLeftMarked, tokens.take("!") !== undefined];
  return { ...mention, isBackward: shape === "<--", eitherWay: shape.length === 4, marks };
}
