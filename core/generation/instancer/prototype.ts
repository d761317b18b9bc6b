import type { Random } from "../../geometry/random";
import { add, type Vec3 } from "../../geometry/vector";
import { readXml } from "../../input/xml";
import { asCount, asNumber } from "../../lisp/builtins/define";
import { type HostFunction, Program } from "../../lisp/compiler/program";
import { bind, type Scope } from "../../lisp/compiler/scope";
import { type Frame, LispError, locate, type Owner } from "../../lisp/machine";
import { optionsOf } from "../../lisp/syntax";
import { isList, type Value } from "../../lisp/values";
import { Element } from "../elements";
import { asColour, COLOUR_ATTRIBUTES } from "./colour";
import { type Budget, type LocalRing, MAX_RING_CORNERS, tidyLoops } from "./drawing";
import type { Label } from "./instance";
import { allDataOf, childrenOf, dataOf, declare, expressionsOf, pointOf } from "./prototype-syntax";

/** What a statement, or a corner that is moved, costs beside its expressions. */
const STEPS_EACH = 10;

export interface Parameter {
  name: string;
  /** The attribute of a symbol that gives its value. */
  attribute: string;
  hasDefault: boolean;
}

/** What is shared by the prototypes that draw one node. */
export interface DrawingContext {
  budget: Budget;
  random: Random;
}

interface Run extends DrawingContext {
  frame: Frame;
  given: readonly (Value | undefined)[];
  vertices: Vec3[];
  labels: Partial<Label>[];
  rings: LocalRing[];
}

type Statement = (run: Run) => void;

const range: HostFunction = {
  arity: 2,
  call(args) {
    const [first, last] = args.map(asNumber);
    const length = Math.floor(Math.abs(last - first)) + 1;
    if (length > MAX_RING_CORNERS) throw new LispError(`at most ${MAX_RING_CORNERS} numbers`);
    return Array.from({ length }, (_, index) => (last < first ? first - index : first + index));
  },
};

/** A parametric shape, compiled once from its XML file. */
export class Prototype {
  readonly parameters: Parameter[] = [];
  private readonly owner: Owner;
  private readonly program: Program;
  private readonly labels = new Map<string, number>();
  private readonly body: Statement[];

  /** `find` gives the prototypes that this one is built from. */
  constructor(
    name: string,
    file: string,
    bytes: Uint8Array,
    private readonly find: (name: string, user: Element) => Prototype,
  ) {
    const root = new Element(file, readXml(file, bytes));
    root.demandRoot("shape", "a prototype", 1);
    this.owner = { title: `prototype ${name}`, place: root.place };
    const definitions = childrenOf(root).flatMap((child) => (child.tag === "functions" ? child.data() : []));
    this.program = new Program(definitions, { functions: { range } });
    const scope = this.program.scopeFor(this.owner, allDataOf(root), {});
    this.body = this.compileAll(root, scope);
  }

  /** `given` is in the order of `parameters`. Where it has no value, the default holds. */
  draw(given: readonly (Value | undefined)[], { budget, random }: DrawingContext): LocalRing[] {
    const run: Run = { budget, random, given, frame: [], vertices: [], labels: [], rings: [] };
    const { machine } = this.program;
    machine.random = random;
    machine.evaluate(
      this.owner,
      () => {
        for (const statement of this.body) statement(run);
        budget.spend(machine.spent);
      },
      undefined,
    );
    return run.rings;
  }

  private labelOf(element: Element): (run: Run) => Partial<Label> {
    const name = element.optional("label");
    if (name === undefined) return () => ({});
    const slot = this.labels.get(name.toLowerCase());
    if (slot === undefined) throw element.fault("unknown-label", `no <label> "${name}" stands above`);
    return ({ labels }) => labels[slot] ?? { name };
  }

  private compileAll(parent: Element, scope: Scope): Statement[] {
    return childrenOf(parent)
      .filter(({ tag }) => tag !== "functions")
      .map((element) => {
        const statement = this.compile(element, scope);
        return (run) => {
          try {
            this.program.machine.spend(STEPS_EACH);
            statement(run);
          } catch (error) {
            throw locate(error, element.place, this.owner);
          }
        };
      });
  }

  private compile(element: Element, scope: Scope): Statement {
    switch (element.tag) {
      case "parameter":
        return this.compileParameter(element, scope);
      case "let": {
        const [value] = expressionsOf(element, scope, 1);
        const variable = declare(element, scope);
        return ({ frame }) => bind(variable, frame, value(frame));
      }
      case "label":
        return this.compileLabel(element, scope);
      case "vertex": {
        const point = pointOf(element, scope);
        return ({ frame, vertices }) => vertices.push(point(frame));
      }
      case "ring":
        return this.compileRing(element, scope);
      case "repeat":
        return this.compileRepeat(element, scope);
      default:
        return this.compileUse(element, scope);
    }
  }

  private compileParameter(element: Element, scope: Scope): Statement {
    const name = element.required("name");
    const attribute = element.optional("attribute") ?? name;
    if (this.parameters.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      throw element.fault("duplicate", `the parameter ${name} stands twice`);
    }
    const value =
      element.optional("default") === undefined ? undefined : expressionsOf(element, scope, 1, "default")[0];
    const index = this.parameters.push({ name, attribute, hasDefault: value !== undefined }) - 1;
    const variable = declare(element, scope);
    return ({ frame, given }) => {
      const found = given[index] ?? value?.(frame);
      if (found === undefined) throw new LispError(`the parameter ${name} gets no value, and has no default`);
      bind(variable, frame, found);
    };
  }

  private compileLabel(element: Element, scope: Scope): Statement {
    const name = element.required("name");
    const colour = COLOUR_ATTRIBUTES.find((attribute) => element.optional(attribute));
    const value = colour === undefined ? undefined : expressionsOf(element, scope, 1, colour)[0];
    const slot = this.labels.get(name.toLowerCase()) ?? this.labels.size;
    this.labels.set(name.toLowerCase(), slot);
    return ({ frame, labels }) => {
      labels[slot] = { name, colour: value && asColour(value(frame)) };
    };
  }

  private compileRing(element: Element, scope: Scope): Statement {
    const label = this.labelOf(element);
    const loops = [element, ...childrenOf(element)].map((loop) => dataOf(loop).map((datum) => scope.compile(datum)));
    return (run) => {
      const { frame, vertices, budget } = run;
      let count = 0;
      const vertexAt = (value: Value): Vec3 => {
        if (++count > MAX_RING_CORNERS)
          throw new LispError(`a ring has at most ${MAX_RING_CORNERS} corners`, "too-large");
        const number = asNumber(value);
        const vertex = vertices[number < 0 ? vertices.length + number : number - 1];
        if (!vertex) throw new LispError(`there is no vertex ${number} among the ${vertices.length} so far`);
        return vertex;
      };
      const corners = loops.map((codes) =>
        codes.flatMap((code) => {
          const value = code(frame);
          return isList(value) ? value.map(vertexAt) : [vertexAt(value)];
        }),
      );
      if (corners.some(({ length }) => length < 3)) throw new LispError("a ring or a hole needs at least 3 vertices");
      // Triangulating a ring can take the square of its corners.
      budget.spend(Math.ceil((count * count) / 4), count);
      const tidy = tidyLoops(corners);
      if (tidy) run.rings.push({ loops: tidy, label: label(run) });
    };
  }

  private compileRepeat(element: Element, outer: Scope): Statement {
    const [count] = expressionsOf(element, outer, 1, "count");
    const scope = outer.nested();
    const variable = declare(element, scope);
    const body = this.compileAll(element, scope);
    return (run) => {
      const turns = asCount(count(run.frame));
      this.program.machine.spend(turns);
      for (let turn = 0; turn < turns; turn++) {
        bind(variable, run.frame, turn);
        for (const statement of body) statement(run);
      }
    };
  }

  private compileUse(element: Element, scope: Scope): Statement {
    const used = this.find(element.required("prototype"), element);
    const names = used.parameters.map(({ name }) => name.toLowerCase());
    const options = new Map(Object.entries(optionsOf(dataOf(element), names)));
    const values = names.map((name) => options.get(name)).map((datum) => datum && scope.compile(datum));
    const at = element.optional("at") === undefined ? undefined : pointOf(element, scope, "at");
    const labelOf = this.labelOf(element);
    return (run) => {
      const [offset, outer] = [at?.(run.frame), labelOf(run)];
      const given = values.map((value) => value?.(run.frame));
      for (const { loops, label } of used.draw(given, run)) {
        run.budget.spend(STEPS_EACH * loops[0].length);
        run.rings.push({
          loops: offset ? loops.map((loop) => loop.map((point) => add(point, offset))) : loops,
          label: { name: outer.name ?? label.name, colour: outer.colour ?? label.colour },
        });
      }
    };
  }
}
