import type { Program } from "../lisp/compiler/program";
import { bind, constant } from "../lisp/compiler/scope";
import type { Code, Owner } from "../lisp/machine";
import type { Datum } from "../lisp/reader";
import { NIL } from "../lisp/values";
import type { Element } from "./elements";
import {
  type Formula,
  type GrammarSymbol,
  HEAD,
  indexOfName,
  LOCAL,
  PARAMETER,
  type Parameter,
  type Rule,
  type Slot,
  symbolsCalled,
} from "./grammar";
import { MAX_NAMES } from "./limits";
import { IDENTITY } from "./matrix";
import { attributeIndex, type Declaration } from "./read-symbols";

/** What the rules of one grammar share. */
export interface Vocabulary {
  program: Program;
  parameters: Parameter[];
  /** Those that differ in case alone stand together, under their name in upper case. */
  declarations: Map<string, Declaration[]>;
}

export const keyOf = ({ holder, index }: Slot): string => `${holder} ${index}`;

/** Compiles a rule's equations and conditions, and adds the equations that need not be written. */
export class RuleFormulas {
  private readonly formulas: Formula[] = [];
  private readonly lets = new Map<string, number>();
  private readonly defined = new Set<string>();

  /** `names` are those by which the rule calls its body's symbols. */
  constructor(
    private readonly rule: Rule,
    private readonly names: string[],
    private readonly source: Element,
    private readonly vocabulary: Vocabulary,
  ) {}

  read(elements: Element[]): Formula[] {
    const { locals, head, body } = this.rule;
    const lets = elements.filter(({ tag }) => tag === "let");
    for (const element of lets) {
      element.having(["name"]);
      const name = element.asName(element.required("name"));
      if (this.local(name)) throw element.fault("duplicate", `this rule has a local ${name} already`);
      this.lets.set(name.toLowerCase(), locals.length);
      if (locals.push(name) > MAX_NAMES)
        throw element.fault("too-large", `a rule may have at most ${MAX_NAMES} locals`);
    }
    for (const element of elements) {
      const { tag } = element;
      if (tag === "let") this.add("value", { holder: LOCAL, index: lets.indexOf(element) }, element);
      else if (tag === "set") this.add("value", this.targetOf(element), element);
      else {
        element.having([]);
        this.add(tag === "pre" ? "pre" : "post", { holder: LOCAL, index: locals.push("") - 1 }, element);
      }
    }
    body.forEach((symbol, holder) => {
      this.complete(symbol, holder, "inherited");
    });
    this.complete(head, HEAD, "synthesized");
    return this.formulas;
  }

  private targetOf(element: Element): Slot {
    element.having(["attribute"]);
    const name = element.required("attribute");
    const slot = this.attribute(name.includes(".") ? name : `${this.rule.head.name}.${name}`, element);
    const { kind } = this.symbolAt(slot.holder).attributes[slot.index];
    if ((slot.holder === HEAD) !== (kind === "synthesized")) {
      const setter = kind === "inherited" ? "the rule above sets it" : "the symbol's own rules set it";
      throw element.fault("misplaced", `${name} cannot be set here: it is ${kind}, so ${setter}`);
    }
    if (this.defined.has(keyOf(slot))) throw element.fault("duplicate", `this rule sets ${name} twice`);
    return slot;
  }

  private complete(symbol: GrammarSymbol, holder: number, kind: "inherited" | "synthesized"): void {
    const defaults = this.vocabulary.declarations
      .get(symbol.name.toUpperCase())
      ?.find((own) => own.symbol === symbol)?.defaults;
    const owner = this.ownerAt(this.source);
    symbol.attributes.forEach((attribute, index) => {
      const target = { holder, index };
      if (attribute.kind !== kind || this.defined.has(keyOf(target))) return;
      const { name, optional } = attribute;
      const fallback = defaults?.get(index);
      const passed =
        this.local(name) ??
        (holder === HEAD ? this.fromBelow(name) : this.fromAbove(name)) ??
        (fallback || holder === HEAD ? undefined : this.parameter(name));
      if (passed) this.push({ kind: "value", inputs: [passed], target, owner });
      else if (fallback) this.add("value", target, fallback, (word) => this.parameter(word));
      else if (name.toLowerCase() === "ref")
        this.push({ kind: "value", inputs: [], target, code: constant(IDENTITY), owner });
      else if (!optional) {
        const reason = `nothing gives ${symbol.name}.${name} a value in ${owner.title}: set it, or give it a <default>`;
        throw this.source.fault("unset-attribute", reason);
      }
    });
  }

  private fromAbove(name: string): Slot | undefined {
    const slot = this.ofHead(name);
    return slot && this.rule.head.attributes[slot.index].kind === "inherited" ? slot : undefined;
  }

  private fromBelow(name: string): Slot | undefined {
    const slots = this.rule.body.flatMap(({ attributes }, holder) => {
      const index = indexOfName(attributes, name);
      return attributes[index]?.kind === "synthesized" ? [{ holder, index }] : [];
    });
    return slots.at(-1);
  }

  private add(
    kind: Formula["kind"],
    target: Slot,
    element: Element,
    resolve = (name: string) => this.resolve(name, element),
  ): void {
    const { program } = this.vocabulary;
    const [form, owner] = [keepingCase(element.expression()), this.ownerAt(element)];
    // A first pass finds the names that the expression reads. The second has them as variables.
    const read = new Map<string, Slot>();
    const noting = (name: string) => {
      const slot = resolve(name);
      if (slot) read.set(name, slot);
      return slot && constant(NIL);
    };
    program.scopeFor(owner, [form], { constant: ({ name }) => noting(name) }).compile(form);
    const scope = program.scopeFor(owner, [form], {});
    const assigned = [...read.keys()].map((name) => scope.declare(name)).filter(({ boxed }) => boxed);
    const body = scope.compile(form);
    const code: Code = (frame) => {
      for (const variable of assigned) bind(variable, frame, frame[variable.slot]);
      return body(frame);
    };
    this.push({ kind, inputs: [...read.values()], target, code, owner });
  }

  private push(formula: Formula): void {
    this.defined.add(keyOf(formula.target));
    this.formulas.push(formula);
  }

  private ownerAt({ place }: Element): Owner {
    return { title: this.rule.name ? `rule ${this.rule.name}` : "the start", place };
  }

  private resolve(name: string, user: Element): Slot | undefined {
    return name.includes(".")
      ? this.attribute(name, user)
      : (this.local(name) ?? this.ofHead(name) ?? this.parameter(name));
  }

  /** Finds the slot that a name of the form `Symbol.attribute` means. */
  private attribute(dotted: string, user: Element): Slot {
    const [, name, attribute] = /^(.*?)\.(.*)$/s.exec(dotted) ?? [];
    const all = [this.rule.head.name, ...this.names];
    const holders = symbolsCalled([...all.keys()], name, (place) => all[place]).map((place) => place - 1);
    if (holders.length === 0)
      throw user.fault("unknown-symbol", `this rule has no symbol ${name} (it has: ${all.join(", ")})`);
    const symbol = this.symbolAt(holders[0]);
    if (holders.length > 1) {
      throw user.fault(
        "ambiguous",
        `this rule has ${name} more than once: give each a name of its own, as in to="Rest:${symbol.name}"`,
      );
    }
    return { holder: holders[0], index: attributeIndex(symbol, attribute, user) };
  }

  private symbolAt(holder: number): GrammarSymbol {
    return holder === HEAD ? this.rule.head : this.rule.body[holder];
  }

  private local(name: string): Slot | undefined {
    return slotAt(LOCAL, this.lets.get(name.toLowerCase()) ?? -1);
  }

  private ofHead(name: string): Slot | undefined {
    return slotAt(HEAD, indexOfName(this.rule.head.attributes, name));
  }

  private parameter(name: string): Slot | undefined {
    return slotAt(PARAMETER, indexOfName(this.vocabulary.parameters, name));
  }
}

const slotAt = (holder: number, index: number): Slot | undefined => (index < 0 ? undefined : { holder, index });

/** Lisp ignores case, but `A.x` and `a.x` can belong to two symbols. */
function keepingCase(form: Datum): Datum {
  if (form.kind === "list") return { ...form, items: form.items.map(keepingCase) };
  return form.kind === "symbol" && form.text.includes(".") ? { ...form, name: form.text } : form;
}
