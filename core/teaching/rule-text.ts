import { cheapestAssignment } from "./assign";
import type { Choice, Study, TaughtRule } from "./lesson";
import { isBoxSize, traitOf, upTo } from "./traits";

/** A lesson as it stands in a grammar, not yet indented. */
export interface LessonText {
  sort: string;
  definition: string;
  rules: string[];
}

/** Up to this many orders of its like faces, a rule is left to try them all. */
const MAX_SYMMETRIES = 48;
const LINE_WIDTH = 100;

export function lessonText(sort: string, { taughtRules }: Study): LessonText {
  const roles = new Map<string, string>();
  for (const { label, sort: own } of taughtRules.flatMap(({ shape }) => shape.roles)) {
    roles.set(label, (roles.get(label) ?? own) === own ? own : "FACE");
  }
  const reported = taughtRules.flatMap(({ choices }) => choices.filter((choice) => choice.reported));
  const attributes = new Set(reported.map(({ attribute }) => attribute));
  const lines = [
    `((nonterminal ${sort} (include FEATURE) (supersorts FEATURE))`,
    ...wrapped([...roles].map(([label, own]) => `(${own} . ${label})`)),
    ...wrapped(
      [...attributes, ...(attributes.has("length") ? ["length-direction"] : [])].map((name) => `(attr . ${name})`),
    ),
    "(temp . faces) (temp . box))",
  ];
  return { sort, definition: lines.join("\n "), rules: taughtRules.map((taught) => ruleText(sort, taught)) };
}

function wrapped(words: string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    if (lines.length > 0 && `${lines.at(-1)} ${word}`.length <= LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Forms, each filed under the role with which it can first be tested. */
type Placed = { role: number; form: string };

function ruleText(sort: string, taught: TaughtRule): string {
  const { roles, castings } = taught.shape;
  const writer = new FormWriter(taught);
  const placed = [...writer.links(), ...writer.orderings(), ...writer.tests(), ...writer.sizes()];
  const roleTexts = roles.map(({ sort: own, label }, index) => {
    const forms = placed.filter(({ role }) => role === index).map(({ form }) => form);
    if (index === roles.length - 1) forms.push(...writer.closing());
    if (forms.length === 0) return `(${own} ${label})`;
    return `(${own} ${label}\n   (${forms.join("\n").replaceAll("\n", "\n    ")}))`;
  });
  const parts = [...new Set(castings.map(({ example }) => example.part.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")))];
  const count = castings.length === 1 ? "an example" : `${castings.length} examples`;
  return `;; Taught from ${count} in ${parts.join(", ")}.\n(${sort}\n (${roleTexts.join("\n  ")}))`;
}

const kindsText = (kinds: string[]): string => (kinds.length === 1 ? `'${kinds[0]}` : `'(${kinds.join(" ")})`);
const lastOf = (subjects: number[][]): number => Math.max(...subjects.flat());

class FormWriter {
  private readonly required: Choice[];

  constructor(private readonly taught: TaughtRule) {
    this.required = taught.choices.filter((choice) => choice.required);
  }

  /** A line for each edge: the neighbourhood, its convexity and its right angle. */
  links(): Placed[] {
    return this.taught.shape.links.map(({ roles, link }) => {
      const ends = this.paths(roles);
      const about = this.required.filter(({ subjects }) => subjects.some(([a, b]) => a === roles[0] && b === roles[1]));
      const kinds = about.find(({ trait }) => trait === "edge-kind")?.demand;
      const square = about.find(({ trait }) => trait === "right-angled?");
      const isSquare = square?.demand.kind === "test" && square.demand.outcome;
      const forms = [link === "NR" ? `(nr ${ends})` : `(link ${link} ${ends})`];
      if (kinds?.kind === "kinds") forms.push(`(meet? ${ends} ${kindsText(kinds.allowed)}${isSquare ? " 90" : ""})`);
      if (square && !(kinds && isSquare)) forms.push(this.test(square, roles));
      return { role: roles[1], form: forms.join(" ") };
    });
  }

  tests(): Placed[] {
    const tests = this.required.filter(({ trait, demand }) => {
      const { of, inFeature } = traitOf(trait);
      return demand.kind === "test" && (of === "face" || of === "pair") && !inFeature;
    });
    const sets = new Map<string, number[]>();
    return tests.flatMap((choice) =>
      choice.subjects.flatMap((roles) => {
        if (traitOf(choice.trait).transitive && choice.demand.kind === "test" && choice.demand.outcome) {
          const set = sets.get(choice.trait) ?? upTo(this.taught.shape.roles.length);
          const [a, b] = roles.map((role) => set[role]);
          if (a === b) return [];
          sets.set(
            choice.trait,
            set.map((member) => (member === b ? a : member)),
          );
        }
        return { role: lastOf([roles]), form: this.test(choice, roles) };
      }),
    );
  }

  sizes(): Placed[] {
    return this.required
      .filter(({ demand, trait }) => demand.kind === "size" && !isBoxSize(trait))
      .map((choice) => ({ role: lastOf(choice.subjects), form: this.bound(choice) }));
  }

  /** What can be said only of all the faces together. The box comes late, since it casts rays. */
  closing(): string[] {
    const { shape, choices } = this.taught;
    const together = this.required.flatMap((choice) => {
      const { trait, demand, subjects } = choice;
      const { of, inFeature } = traitOf(trait);
      if (demand.kind === "size" || (of !== "feature" && !inFeature)) return [];
      if (demand.kind === "kinds") return `(subsetp (${trait} (% faces)) '(${demand.allowed.join(" ")}))`;
      return subjects.map((roles) => this.test(choice, roles));
    });
    const reported = choices.filter((choice) => choice.reported && !isBoxSize(choice.trait));
    return [
      `(:= faces (list ${wrapped(shape.roles.map((_, role) => this.paths([role]))).join("\n                ")}))`,
      ...together,
      "(:= box (box-round (% faces)))",
      ...this.required.filter(({ trait }) => isBoxSize(trait)).map((choice) => this.bound(choice)),
      "(assign-all (% box))",
      ...reported.map((choice) => `(:= ${choice.attribute} ${this.size(choice)})`),
    ];
  }

  /** Breaks the rule's symmetries along a chain of stabilizers, if there are very many. */
  orderings(): Placed[] {
    const { roles, links } = this.taught.shape;
    const marks = new Map<string, string>();
    const mark = (subject: readonly number[], text: string) =>
      marks.set(subject.join(), marks.get(subject.join()) + text);
    for (const [index, { sort, kin }] of roles.entries()) mark([index], `${sort} ${kin}`);
    for (const link of links) mark(link.roles, link.link);
    for (const { id, subjects } of this.taught.choices) for (const subject of subjects) mark(subject, id);
    const markOf = (a: number, b: number) => marks.get(a === b ? `${a}` : `${Math.min(a, b)},${Math.max(a, b)}`);
    const canSwap = (role: number, other: number) =>
      cheapestAssignment(roles.length, (images) => {
        const at = images.length - 1;
        const isBound = at > role || images[at] === (at === role ? other : at);
        return isBound && images.every((image, index) => markOf(index, at) === markOf(image, images[at]))
          ? 0
          : Infinity;
      });
    const orbits = roles.map(({ kin }, role) =>
      upTo(roles.length).filter((other) => other > role && roles[other].kin === kin && canSwap(role, other)),
    );
    if (orbits.reduce((count, { length }) => count * (length + 1), 1) <= MAX_SYMMETRIES) return [];
    return roles.flatMap((_, role) => {
      const before = orbits.map((orbit) => orbit.includes(role)).lastIndexOf(true);
      return before < 0 ? [] : { role, form: `(numbered-before? ${this.paths([before, role])})` };
    });
  }

  private paths(roles: readonly number[]): string {
    return roles.map((role) => `(% ${this.taught.shape.roles[role].label})`).join(" ");
  }

  private test({ trait, demand }: Choice, roles: readonly number[]): string {
    const { of, inFeature } = traitOf(trait);
    const form = `(${[trait, this.paths(roles), of === "feature" || inFeature ? "(% faces)" : ""].filter(Boolean).join(" ")})`;
    return demand.kind === "test" && !demand.outcome ? `(not ${form})` : form;
  }

  private size({ trait, subjects, demand }: Choice): string {
    if (isBoxSize(trait)) return `(% box ${trait})`;
    const sizes = subjects.map((roles) => `(${trait} ${this.paths(roles)})`);
    if (sizes.length === 1 || demand.kind !== "size") return sizes[0];
    if (sizes.join(" ").length < 60) return `(${demand.extreme}-of ${sizes.join(" ")})`;
    return `(${demand.extreme}-of\n  ${wrapped(sizes).join("\n  ")})`;
  }

  private bound(choice: Choice): string {
    const { low, high } = choice.demand.kind === "size" ? choice.demand : {};
    if (low === high) return `(about? ${this.size(choice)} ${low})`;
    return `(in-range? ${this.size(choice)} ${low ?? "nil"} ${high ?? "nil"})`;
  }
}
