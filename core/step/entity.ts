import { InputError, type Place } from "../input/errors";

/** The file holds something that this reader does not handle, or that is damaged. The kernel reads it instead. */
export class Declined extends Error {}

export class Reference {
  constructor(readonly id: number) {}
}

/** A word between points, such as .T. or .MILLI., in upper case. */
export class Enumeration {
  constructor(readonly word: string) {}
}

/** A keyword with its parameters: an entity, one part of a complex entity, or a typed value like LENGTH_MEASURE(2.). */
export class Typed {
  constructor(
    readonly type: string,
    readonly values: readonly Parameter[],
  ) {}
}

/** Null stands for both "$" and "*". */
export type Parameter = number | string | Reference | Enumeration | Typed | null | readonly Parameter[];

const isList = (value: Parameter | undefined): value is readonly Parameter[] => Array.isArray(value);

const untyped = (value: Parameter | undefined): Parameter | undefined =>
  value instanceof Typed ? value.values[0] : value;

/** An entity, with its attributes by their place. Asking for one as what it is not declines the file. */
export class Entity {
  constructor(
    readonly source: { get(id: number): Entity; placeOf(id: number): Place },
    readonly id: number,
    /** Empty for a complex entity. */
    readonly type: string,
    readonly values: readonly Parameter[],
    /** Each part of a complex entity has only the attributes that its type adds. */
    private readonly parts?: readonly Typed[],
  ) {}

  get types(): string[] {
    return this.parts?.map(({ type }) => type) ?? [this.type];
  }

  is(type: string): boolean {
    return this.parts ? this.parts.some((part) => part.type === type) : this.type === type;
  }

  /** The attributes that `type` adds, which in a simple entity follow the `inherited` ones. */
  as(type: string, inherited = 0): Entity {
    if (!this.parts)
      return inherited === 0 ? this : new Entity(this.source, this.id, type, this.values.slice(inherited));
    const part = this.parts.find((candidate) => candidate.type === type) ?? this.decline(`is no ${type}`);
    return new Entity(this.source, this.id, type, part.values);
  }

  decline(reason = "is not handled"): never {
    throw new Declined(`#${this.id} (${this.types.join(" ")}) ${reason}`);
  }

  /** The kernel would not end on such a file, so it is not declined but refused. */
  refuseCycle(): never {
    const reason = `the file is damaged: #${this.id} is a part of itself. Export the file again`;
    throw new InputError("cyclic", this.source.placeOf(this.id), reason);
  }

  /** Declines unless the entity is of one of the types, and has just `count` attributes. */
  expect(count: number, type: string, otherType = type): this {
    if (this.type !== type && this.type !== otherType) this.decline(`stands where a ${type} is expected`);
    return this.values.length === count ? this : this.decline(`should have ${count} attributes`);
  }

  has(index: number): boolean {
    return (this.values[index] ?? null) !== null;
  }

  number(index: number): number {
    const value = untyped(this.values[index]);
    return typeof value === "number" && Number.isFinite(value) ? value : this.decline("lacks a number");
  }

  /** Empty where there is none. */
  text(index: number): string {
    const value = untyped(this.values[index]);
    return typeof value === "string" ? value.trim() : "";
  }

  word(index: number): string {
    const value = untyped(this.values[index]);
    return value instanceof Enumeration ? value.word : "";
  }

  flag(index: number): boolean {
    const word = this.word(index);
    return word === "T" || (word === "F" ? false : this.decline("lacks .T. or .F."));
  }

  /** A list, whose members are asked for like attributes. */
  list(index: number): Entity {
    const value = untyped(this.values[index]);
    return isList(value) ? new Entity(this.source, this.id, this.type, value) : this.decline("lacks a list");
  }

  numbers(index: number): number[] {
    const list = this.list(index);
    return list.values.map((_, i) => list.number(i));
  }

  refers(index: number): boolean {
    return this.values[index] instanceof Reference;
  }

  idAt(index: number): number {
    const value = this.values[index];
    return value instanceof Reference ? value.id : this.decline("lacks a reference");
  }

  entity(index: number): Entity {
    return this.source.get(this.idAt(index));
  }

  /** What the attribute refers to, be it one entity, a list of them, or nothing. */
  ids(index: number): number[] {
    const value = untyped(this.values[index]);
    return (isList(value) ? value : [value]).flatMap((member) => {
      const plain = untyped(member);
      return plain instanceof Reference ? plain.id : [];
    });
  }

  entities(index: number): Entity[] {
    return this.ids(index).map((id) => this.source.get(id));
  }

  /** The entities of a list that may hold nothing else. */
  members(index: number): Entity[] {
    const list = this.list(index);
    return list.values.map((_, i) => list.entity(i));
  }
}

/** For what describes a part but does not shape it: where that is damaged, it is left out. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}
