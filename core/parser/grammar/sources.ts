import { InputError, type Place } from "../../input/errors";
import { MAX_NESTING } from "../../input/limits";
import { type Datum, errorAt, readAll, type StringDatum } from "../../lisp/reader";
import { headOf, isNilDatum, itemsOf, optionsOf, symbolOf, unquoted } from "../../lisp/syntax";

export interface SourceFile {
  /** Names the file in messages, and must be the same however the file is reached. */
  file: string;
  text: string;
  /** Whether it comes with Facetree, and so may gain names that a user's files have already. */
  shipped?: boolean;
}

/**
 * Gives the file `name` ("milling.gg", "milling.lisp"), or undefined when there is none. `from` is the `file` of the
 * grammar that asks for it, and is left out for the first.
 */
export type Loader = (name: string, from?: string) => SourceFile | undefined;

/** A grammar with all that it includes, read but not yet compiled. Included material comes first. */
export interface Sources {
  name: string;
  place: Place;
  files: string[];
  shipped: ReadonlySet<string>;
  /** The words that `:replaces` names. */
  replaces: ReadonlySet<string>;
  defaultGraph?: string;
  gather: boolean;
  pack: boolean;
  sorts: Datum[];
  rules: Datum[];
  definitions: Datum[];
}

const OPTIONS = [
  "name",
  "default-graph",
  "include",
  "sorts",
  "rules",
  "gather",
  "pack",
  "without",
  "replaces",
] as const;

interface Unit extends Pick<Sources, "name" | "place" | "defaultGraph"> {
  gather?: boolean;
  pack?: boolean;
  /** Its own and those of everything that it includes. */
  rules: Datum[];
}

const withEnding = (name: string): string => (/\.gg$/i.test(name) ? name : `${name}.gg`);

export function readSources(name: string, load: Loader): Sources {
  const root = load(withEnding(name));
  if (!root) throw new InputError("not-found", { file: withEnding(name) }, "there is no such grammar");
  const reader = new SourceReader(load);
  const { gather = false, pack = false, rules, ...unit } = reader.read(root, []);
  const { files, shipped, replaces, sorts, definitions, dropped } = reader;
  const kept = rules.filter((rule) => !dropped.has(rule));
  return { ...unit, gather, pack, files, shipped, replaces, sorts, definitions, rules: kept };
}

/** The shipped grammars include mostly the same files, which need to be read only once. */
const shippedData = new Map<string, { text: string; data: Datum[] }>();

class SourceReader {
  readonly files: string[] = [];
  readonly shipped = new Set<string>();
  readonly replaces = new Set<string>();
  readonly dropped = new Set<Datum>();
  sorts: Datum[] = [];
  definitions: Datum[] = [];
  private readonly units = new Map<string, Unit>();

  constructor(private readonly load: Loader) {}

  read(source: SourceFile, includers: string[]): Unit {
    const { file } = source;
    const data = this.dataOf(source);
    const [form, second] = data.filter((datum) => headOf(datum) === "MAKE-GG");
    if (!form) throw errorAt("syntax", data[0] ?? { file }, "this is not a grammar: it has no (make-gg …) form");
    if (second) throw errorAt("syntax", second, "a grammar file has only one (make-gg …) form");
    const options = optionsOf(itemsOf(form, "(make-gg :name …)").slice(1), OPTIONS);
    const stem = file.replace(/^.*[\\/]/, "").replace(/\.gg$/i, "");
    const name = options.name ? stringOf(options.name).value : stem;

    const included = includeNames(options.include).map((each) => this.include(each, [...includers, file]));
    const inherited = [...new Set(included.flatMap((unit) => unit.rules))];
    for (const sort of listOption(options.without, "sorts")) this.drop(sort, inherited);
    for (const word of listOption(options.replaces, "functions and constants"))
      this.replaces.add(symbolOf(word, "the name of a function or a constant", word).name);
    this.sorts = this.sorts.concat(listOption(options.sorts, "sort definitions"));
    this.definitions = this.definitions.concat(
      this.readFunctions([stem, name], file),
      data.filter((datum) => datum !== form),
    );

    const flag = (key: "gather" | "pack"): boolean =>
      options[key] ? readFlag(options[key]) : included.some((unit) => unit[key]);
    return {
      name,
      place: { file, line: form.line, column: form.column },
      defaultGraph: options["default-graph"] && stringOf(options["default-graph"]).value,
      gather: flag("gather"),
      pack: flag("pack"),
      rules: inherited.concat(listOption(options.rules, "rules")),
    };
  }

  private dataOf({ file, text, shipped }: SourceFile): Datum[] {
    this.files.push(file);
    if (!shipped) return readAll(text, file);
    this.shipped.add(file);
    const known = shippedData.get(file);
    const data = known?.text === text ? known.data : readAll(text, file);
    shippedData.set(file, { text, data });
    return data;
  }

  private include(name: StringDatum, includers: string[]): Unit {
    const source = this.load(withEnding(name.value), name.file);
    if (!source) throw errorAt("not-found", name, `cannot find the included grammar ${withEnding(name.value)}`);
    if (includers.includes(source.file)) {
      const cycle = [...includers.slice(includers.indexOf(source.file)), source.file].join(" includes ");
      throw errorAt("include-cycle", name, `grammars include each other: ${cycle}`);
    }
    if (includers.length > MAX_NESTING) {
      throw errorAt("too-deep", name, `includes nest deeper than ${MAX_NESTING} levels`);
    }
    const unit = this.units.get(source.file) ?? this.read(source, includers);
    this.units.set(source.file, unit);
    return unit;
  }

  /** The functions file is named after the grammar's file or, failing that, after its :name. */
  private readFunctions(names: string[], from: string): Datum[] {
    for (const name of new Set(names)) {
      const source = this.load(`${name}.lisp`, from);
      if (!source) continue;
      if (this.files.includes(source.file)) break;
      return this.dataOf(source);
    }
    return [];
  }

  private drop(datum: Datum, inherited: Datum[]): void {
    const sort = symbolOf(datum, "the name of a sort", datum);
    const rules = inherited.filter((rule) => headOf(rule) === sort.name);
    if (rules.length === 0) throw errorAt("unknown-sort", sort, `the included grammars have no rule for ${sort.name}`);
    for (const rule of rules) this.dropped.add(rule);
  }
}

function stringOf(datum: Datum): StringDatum {
  if (datum.kind !== "string") throw errorAt("syntax", datum, 'expected a name in double quotes, such as "corner"');
  return datum;
}

const listOption = (datum: Datum | undefined, what: string): Datum[] =>
  datum ? itemsOf(unquoted(datum), `a list of ${what}`) : [];

function includeNames(datum: Datum | undefined): StringDatum[] {
  return datum?.kind === "string" ? [datum] : listOption(datum, "names, or one name in double quotes").map(stringOf);
}

export function readFlag(datum: Datum): boolean {
  if (isNilDatum(datum)) return false;
  if (datum.kind === "symbol" && datum.name === "T") return true;
  throw errorAt("syntax", datum, "expected t or nil");
}
