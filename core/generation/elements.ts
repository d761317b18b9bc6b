import { InputError, type Place } from "../input/errors";
import type { XmlElement } from "../input/xml";
import { type Datum, readAll } from "../lisp/reader";

const NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?(\/\d+|\s*%)?$/i;
const NAMESPACE_ATTRIBUTES = ["xmlns", "xsi", "schemalocation", "nonamespaceschemalocation"];

/** An element of one of the generator's formats. Whatever it does not know is refused, so a slip cannot pass unseen. */
export class Element {
  readonly place: Place;

  constructor(
    file: string,
    private readonly xml: XmlElement,
  ) {
    this.place = { file, line: xml.line };
  }

  get tag(): string {
    return this.xml.tag;
  }

  get text(): string {
    return this.xml.text;
  }

  fault(code: string, reason: string): InputError {
    return new InputError(code, this.place, reason);
  }

  /** Checks that this is the root of a file that this release can read. */
  demandRoot(tag: string, what: string, newest: number): void {
    if (this.tag !== tag)
      throw this.fault("wrong-format", `this is not ${what}: it starts with <${this.tag}>, not <${tag}>`);
    const version = this.number("version") ?? 1;
    if (version <= newest) return;
    throw this.fault(
      "newer-version",
      `this file has version ${version}, and this Facetree reads ${newest}: update Facetree`,
    );
  }

  /** Checks its attributes and the tags of its children, and gives the children. */
  having(attributes: string[], tags: string[] = []): Element[] {
    const unknown = Object.keys(this.xml.attributes).find(
      (name) => ![...attributes, ...NAMESPACE_ATTRIBUTES].includes(name),
    );
    if (unknown) {
      throw this.fault(
        "syntax",
        `<${this.tag}> has no attribute "${unknown}" (it has: ${attributes.join(", ") || "none"})`,
      );
    }
    const children = this.xml.children.map((child) => new Element(this.place.file, child));
    const stray = children.find(({ tag }) => !tags.includes(tag));
    if (!stray) return children;
    const remedy =
      tags.length > 0 ? `use ${tags.map((tag) => `<${tag}>`).join(", ")}` : "write < in an expression as &lt;";
    throw stray.fault("syntax", `<${stray.tag}> cannot stand in <${this.tag}>: ${remedy}`);
  }

  optional(attribute: string): string | undefined {
    return this.xml.attributes[attribute];
  }

  required(attribute: string): string {
    const value = this.optional(attribute);
    if (value === undefined) throw this.fault("syntax", `<${this.tag}> needs the attribute "${attribute}"`);
    return value;
  }

  words(attribute: string): string[] {
    return (this.optional(attribute) ?? "").split(/[\s,]+/).filter(Boolean);
  }

  asName(text: string): string {
    if (NAME.test(text) && text.length <= 100) return text;
    throw this.fault(
      "syntax",
      `"${text.slice(0, 100)}" cannot be a name: use up to 100 letters, digits, - and _, with a letter first`,
    );
  }

  /** Reads a number, which may be written as a fraction or a percentage. */
  number(attribute: string): number | undefined {
    const text = this.optional(attribute);
    if (text === undefined) return undefined;
    const [dividend, divisor = "1"] = text.replace(",", ".").replace("%", "/100").split("/");
    const value = Number(dividend) / Number(divisor);
    if (NUMBER.test(text) && Number.isFinite(value) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return value;
    throw this.fault("syntax", `${attribute}="${text.slice(0, 40)}" must be a number, such as 0.25`);
  }

  /** Its text as Lisp. */
  data(): Datum[] {
    return readAll(this.text, this.place.file, this.xml.textStart);
  }

  expression(): Datum {
    const [first, second] = this.data();
    if (!first) throw this.fault("syntax", `<${this.tag}> needs an expression`);
    if (!second) return first;
    const { file, line, column } = second;
    throw new InputError(
      "syntax",
      { file, line, column },
      "one expression is expected, with its operator first, as in (+ a b)",
    );
  }
}
