import { XMLBuilder, XMLParser, XMLValidator } from "fast-xml-parser";
import { firstAtLeast } from "../geometry/region";
import { InputError } from "./errors";
import { MAX_NESTING } from "./limits";
import { decodeAs, decodeText } from "./text";

export interface XmlElement {
  /** Like the names of the attributes: in lower case, and without a namespace. */
  tag: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  line: number;
  /** Where `text` starts. */
  textStart: { line: number; column: number };
}

/** An opening or a closing tag, or else what may hold the like as text. None looks back over what it has passed. */
const MARKUP = /<(?:!--[\s\S]*?(?:-->|$)|!\[CDATA\[[\s\S]*?(?:\]\]>|$)|(\/)|([^\s!?<>][^<>]*>))/g;
const START_TAG = /<(?:[^>"']|"[^"]*"|'[^']*')*>\s*(?:<!\[CDATA\[\s*)?/y;

type Parsed = Record<string | symbol, unknown>;

const plainName = (name: string) => name.slice(name.indexOf(":") + 1).toLowerCase();

/** A code page cannot be told from the bytes, so the declaration is believed. Unicode shows by itself. */
export function decodeXml(file: string, bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const [, encoding] = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/i.exec(head) ?? [];
  if (!encoding || /^(utf|ucs|us-ascii)/i.test(encoding)) return decodeText(bytes);
  const label = encoding.replace(/^cp932$/i, "shift_jis").replace(/^cp949$/i, "euc-kr");
  try {
    return decodeAs(label, bytes);
  } catch {
    throw new InputError(
      "encoding",
      { file, line: 1 },
      `the encoding "${encoding}" is unknown: save the file as UTF-8`,
    );
  }
}

/** The root element. A document type may name a DTD, which is never fetched, but may declare no entities. */
export function readXml(file: string, content: Uint8Array | string): XmlElement {
  const unified = (typeof content === "string" ? content : decodeXml(file, content)).replace(/\r\n?/g, "\n");
  const text = unified.trim();
  if (text === "") throw new InputError("empty", { file }, "the file is empty");
  if (!text.startsWith("<")) throw new InputError("wrong-format", { file }, "this is not an XML file");
  const skipped = unified.indexOf("<");
  const breaks = Array.from(unified.matchAll(/\n/g), ({ index }) => index - skipped);
  const lineAt = (index: number) => firstAtLeast(breaks, index) + 1;
  const textStartOf = (tagIndex: number) => {
    START_TAG.lastIndex = tagIndex;
    const index = tagIndex + (START_TAG.exec(text)?.[0].length ?? 0);
    const line = lineAt(index);
    return { line, column: index - (breaks[line - 2] ?? -1 - skipped) };
  };
  const entity = text.search(/<!ENTITY/i);
  if (entity >= 0) throw new InputError("entity", { file, line: lineAt(entity) }, "XML entities may not be declared");
  const deepest = firstTooDeep(text);
  if (deepest !== undefined) {
    throw new InputError(
      "too-deep",
      { file, line: lineAt(deepest) },
      `elements may be nested at most ${MAX_NESTING} deep`,
    );
  }
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    const remedy = /after '<'|is an invalid name/.test(msg) ? " In text, write < as &lt;" : "";
    const reason = msg.startsWith("Invalid '[") ? "it ends too early" : msg.slice(0, 200) + remedy;
    throw new InputError("syntax", { file, line: line + lineAt(0) - 1 }, `the XML is damaged: ${reason}`);
  }
  const metadata = XMLParser.getMetaDataSymbol() as unknown as symbol;
  const elementsOf = (items: Parsed[]): XmlElement[] =>
    items.flatMap((item) => {
      const tag = Object.keys(item).find((key) => key !== ":@" && key !== "#text");
      if (tag === undefined) return [];
      const inner = item[tag] as Parsed[];
      const start = (item[metadata] as { startIndex: number } | undefined)?.startIndex ?? 0;
      const attributes = Object.entries((item[":@"] ?? {}) as Record<string, string>);
      return {
        tag: plainName(tag),
        attributes: Object.fromEntries(attributes.map(([name, value]) => [plainName(name.slice(1)), value.trim()])),
        children: elementsOf(inner),
        text: inner
          .map((child) => child["#text"] ?? "")
          .join("")
          .trim(),
        line: lineAt(start),
        textStart: textStartOf(start),
      };
    });
  const [root] = elementsOf(parse(file, text));
  if (!root) throw new InputError("empty", { file }, "the file holds no XML element");
  return root;
}

function firstTooDeep(text: string): number | undefined {
  let depth = 0;
  for (const { 1: closing, 2: opening, index } of text.matchAll(MARKUP)) {
    if (closing) depth--;
    // An odd quote means that the match ended at a > within a value.
    else if (opening && !opening.endsWith("/>") && !/=\s*("[^"]*|'[^']*)$/.test(opening) && ++depth > MAX_NESTING)
      return index;
  }
  return undefined;
}

function parse(file: string, text: string): Parsed[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    // Trimming would join the lines on both sides of a comment.
    trimValues: false,
    // Without this, numeric character references stay as they are.
    htmlEntities: true,
    captureMetaData: true,
    maxNestedTags: MAX_NESTING,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const reason = /nested/i.test(message)
      ? `elements may be nested at most ${MAX_NESTING} deep`
      : message.slice(0, 200);
    throw new InputError("syntax", { file }, `the XML cannot be read: ${reason}`);
  }
}

/** XML has no way to write most control characters. */
const legible = (_: string, value: unknown) => String(value).replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]|\p{Cs}/gu, " ");

/** A whole document. Keys that start with `@` are attributes, `#text` is text, and a list repeats an element. */
export function writeXml(content: Record<string, unknown>): string {
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
    tagValueProcessor: legible,
    attributeValueProcessor: legible,
  });
  return builder.build({ "?xml": { "@version": "1.0", "@encoding": "UTF-8" }, ...content });
}
