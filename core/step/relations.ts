import type { Entity } from "./entity";

/** Finds entities by what one of their attributes refers to. They stay in the order of the file. */
export class Referrers {
  private readonly byTarget = new Map<number, Entity[]>();

  constructor(entities: readonly Entity[], targets: (entity: Entity) => number[]) {
    for (const entity of entities) {
      for (const target of new Set(targets(entity)))
        this.byTarget.get(target)?.push(entity) ?? this.byTarget.set(target, [entity]);
    }
  }

  of(id: number): Entity[] {
    return this.byTarget.get(id) ?? [];
  }
}

export const byAttribute = (entities: readonly Entity[], index: number): Referrers =>
  new Referrers(entities, (entity) => entity.ids(index));
