import { InputError, type Place } from "../input/errors";
import { type StepLayout, StepScanner } from "../input/step-text";
import { decodeText, narrowing } from "../input/text";
import { Declined, Entity, Typed } from "./entity";
import { StatementReader } from "./statement";

const NEWLINE = 10;
/** The complex entities that start so are many, and are only ever reached by a reference. */
const NEVER_SOUGHT = new Set(["GEOMETRIC_REPRESENTATION_CONTEXT", "BOUNDED_CURVE", "BOUNDED_SURFACE"]);
const GEOMETRY = /^(CARTESIAN_POINT|DIRECTION|VECTOR|CIRCLE|ELLIPSE|\w+BOLA|(B_SPLINE|BOUNDED)_\w+|\w+_SURFACE)$/;
const NUMBER = /(?<![\d.#])\d+\.\d*(?:E[+-]?\d+)?/gi;

export type Section = "" | "HEADER" | "DATA" | "ANCHOR" | "REFERENCE" | "SIGNATURE";
const SECTIONS: readonly Section[] = ["HEADER", "DATA", "ANCHOR", "REFERENCE", "SIGNATURE"];

/** The entities of an ISO 10303-21 file. Each is parsed only when it is asked for, and most never are. */
export class Exchange {
  /** Why the file is not to be read without the kernel, where its very layout says so. */
  fault?: string;
  /** For each statement, the type of its entity or of the first part of that; else its keyword. */
  readonly keywords: string[] = [];
  /** For each statement, its entity's number; else -1. */
  readonly ids: Float64Array;
  private readonly statements = new Map<number, number>();
  private readonly byType = new Map<string, number[]>();
  private readonly complex: number[] = [];
  private complexEntities?: Entity[];
  private readonly reader: StatementReader;

  /** `bytes` has one byte for each ASCII character. */
  constructor(
    readonly file: string,
    readonly bytes: Uint8Array,
    readonly layout: StepLayout,
  ) {
    this.reader = new StatementReader(bytes);
    this.ids = new Float64Array(layout.ends.length).fill(-1);
    this.index();
    for (const statement of layout.suspects) this.checkNumbers(statement);
  }

  get(id: number): Entity {
    const statement = this.statements.get(id);
    if (statement === undefined) throw new Declined(`#${id} is missing`);
    this.moveTo(statement).entityId();
    const body = this.reader.body();
    return body instanceof Typed ? new Entity(this, id, body.type, body.values) : new Entity(this, id, "", [], body);
  }

  /** The type of a simple entity, or of the first part of a complex one, without parsing it. */
  typeOf(id: number): string | undefined {
    return this.keywords[this.statements.get(id) ?? -1];
  }

  /** The numbers of the entities of some types, or with a part of one, in the order of the file. */
  idsOf(...types: string[]): number[] {
    this.complexEntities ??= this.complex.flatMap((statement) => this.unlessMalformed(this.ids[statement]));
    const complex = this.complexEntities.filter((entity) => types.some((type) => entity.is(type)));
    return types
      .flatMap((type) => this.byType.get(type) ?? [])
      .concat(complex.map(({ id }) => this.statements.get(id) ?? 0))
      .sort((a, b) => a - b)
      .map((statement) => this.ids[statement]);
  }

  all(...types: string[]): Entity[] {
    return this.idsOf(...types).map((id) => this.get(id));
  }

  /** As `all`, for entities that do not shape the part: one with a syntax error is passed over. */
  allSound(...types: string[]): Entity[] {
    return this.idsOf(...types).flatMap((id) => this.unlessMalformed(id));
  }

  placeOf(id: number): Place {
    return { file: this.file, line: this.lineAt(this.moveTo(this.statements.get(id) ?? 0).at) };
  }

  /** An entity as it is written; nothing if it is missing. */
  bytesOf(id: number): Uint8Array {
    const statement = this.statements.get(id);
    return statement === undefined ? new Uint8Array() : this.bytes.subarray(...this.spanOf(statement));
  }

  /** From the statement's first token to just past its semicolon. */
  spanOf(statement: number): [number, number] {
    return [this.moveTo(statement).at, this.layout.ends[statement]];
  }

  private unlessMalformed(id: number): Entity[] {
    try {
      return [this.get(id)];
    } catch (error) {
      if (error instanceof Declined) return [];
      throw error;
    }
  }

  private lineAt(place: number): number {
    let line = 1;
    for (let at = 0; at < place; at++) if (this.bytes[at] === NEWLINE) line++;
    return line;
  }

  private moveTo(statement: number): StatementReader {
    const { ends } = this.layout;
    this.reader.start(statement > 0 ? ends[statement - 1] : 0, ends[statement]);
    return this.reader;
  }

  private index(): void {
    const { reader, statements, byType, keywords } = this;
    const count = this.layout.ends.length;
    let section: Section = "";
    for (let statement = 0; statement < count; statement++) {
      const id = this.moveTo(statement).entityId();
      const isComplex = id >= 0 && reader.opensComplex();
      const keyword = reader.word();
      keywords.push(keyword);
      if (id < 0) section = this.sectionAfter(keyword, section, statement === 0 || statement === count - 1);
      else if (section === "DATA") {
        const known = statements.size;
        this.ids[statement] = id;
        if (statements.set(id, statement).size === known) this.fault ??= `#${id} is defined twice`;
        if (!isComplex) byType.get(keyword)?.push(statement) ?? byType.set(keyword, [statement]);
        else if (!NEVER_SOUGHT.has(keyword)) this.complex.push(statement);
      } else if (section !== "REFERENCE") this.fault ??= "an entity stands outside the DATA section";
    }
  }

  private sectionAfter(keyword: string, section: Section, isFrame: boolean): Section {
    if (keyword === "ENDSEC") return "";
    const opened = section === "" ? SECTIONS.find((name) => name === keyword) : undefined;
    if (!opened && (section === "DATA" || (section === "" && !isFrame))) this.fault ??= "the text has a syntax error";
    return opened ?? section;
  }

  /** The kernel hangs or crashes on geometry of such a size. Masses, volumes and moments may be as large as they like. */
  private checkNumbers(statement: number): void {
    if (this.ids[statement] < 0 || !GEOMETRY.test(this.keywords[statement])) return;
    const [start, end] = this.spanOf(statement);
    const code = decodeText(this.bytes.subarray(start, end)).replace(/'[^']*'|\/\*.*?(\*\/|$)/gs, (text) =>
      text.replace(/[^\n]/g, " "),
    );
    for (const { 0: number, index } of code.matchAll(NUMBER)) {
      if (!isTooLarge(Number(number))) continue;
      const line = this.lineAt(start) + code.slice(0, index).split("\n").length - 1;
      const reason = `the geometry is damaged: ${number.slice(0, 30)} is too large for a length. Export the file again`;
      throw new InputError("damaged", { file: this.file, line }, reason);
    }
  }
}

/** Exporters write 2.E+100 mm for infinity, as at the ends of a datum line. */
const isTooLarge = (value: number): boolean => value >= 1e12 && !(value > 1e96 && value < 1e104);

/** The entities of a text in any encoding. A `layout` from screening it spares the scan. */
export function exchangeOf(file: string, content: Uint8Array, layout?: StepLayout): Exchange {
  const bytes = narrowing(content)(content);
  if (layout) return new Exchange(file, bytes, layout);
  const scanner = new StepScanner(file);
  scanner.push(bytes);
  scanner.finish();
  return new Exchange(file, bytes, scanner.layout);
}
