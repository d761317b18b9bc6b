import { IN_PLACE, inverted, isInPlace, type Placement } from "../geometry/placement";
import { MAX_NESTING, tooDeep } from "../input/limits";
import { type Entity, unlessDamaged } from "./entity";
import type { Exchange } from "./exchange";
import { externalFiles } from "./external";
import { frameOf, operatorOf, placementBetween } from "./frames";
import { byAttribute, Referrers } from "./relations";
import { facesOfShell } from "./shape";
import { type Units, unitsOf } from "./units";

/** A solid, or a shell outside any solid. */
export interface Solid {
  exchange: Exchange;
  /** The solid's entity, or the surface model that the shell is in. */
  item: Entity;
  /** The representation that lists the item. */
  representation: Entity;
  shells: Entity[];
  units: Units;
  /** The number of each face's entity, in order. */
  faces: number[];
}

export interface Use {
  group: Group;
  placement: Placement;
  name?: string;
}

/** What a product or a representation holds, in the kernel's order. A group that is used many times exists once. */
export interface Group {
  /** Only a product has them. */
  name?: string;
  definition?: { exchange: Exchange; id: number };
  contents: (Solid | Use)[];
  /** The other file that holds it. */
  file?: string;
  missing?: true;
}

/** The contents of another file, or nothing if it cannot be read. */
export type Follow = (name: string, depth: number) => { file: string; roots?: Group[] };

const DEFINITIONS = ["PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"];
const WITH_TRANSFORMATION = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
/** Shapes whose faces this reader does not make. */
const UNHANDLED = /^(FACETED_BREP|FACE_BASED_SURFACE_MODEL|ADVANCED_FACE|FACE_SURFACE|CONNECTED_FACE_SET|\w+_SHELL)$/;
const SETS = ["GEOMETRIC_SET", "GEOMETRIC_CURVE_SET"];

/** Exporters write these where the user gave no name. */
export const nameOrNothing = (name: string): string => (/^(none|unknown|n\/a)$/i.test(name) ? "" : name);

const unplaced = (group: Group): Use => ({ group, placement: IN_PLACE });
const sidesOf = (relation: Entity): Entity => relation.as("REPRESENTATION_RELATIONSHIP");
const ownOf = (representation: Entity): Entity => representation.as("REPRESENTATION");

/** The products of a file and what each holds, without any geometry but their placements. */
export class Structure {
  private readonly definitions: Entity[];
  private readonly usages: Entity[];
  private readonly usagesIn: Referrers;
  private readonly properties: Referrers;
  private readonly shapesOf: Referrers;
  private readonly ownersOf: Referrers;
  private readonly placings: Referrers;
  private readonly relations: Referrers;
  private readonly externals: Map<number, string>;
  private readonly groups = new Map<number, Group>();
  private readonly solids = new Map<number, Solid>();
  private readonly units = new Map<number, Units>();
  private readonly listed = new Map<number, Set<number>>();
  private readonly representations = new Map<number, Entity>();
  private readonly open = new Set<number>();

  /** `depth` is how deep in an assembly the file's own roots lie. */
  constructor(
    private readonly exchange: Exchange,
    private readonly follow: Follow,
    private readonly depth: number,
  ) {
    this.definitions = exchange.all(...DEFINITIONS).map((definition) => definition.as("PRODUCT_DEFINITION"));
    this.usages = exchange.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE");
    this.usagesIn = byAttribute(this.usages, 3);
    this.properties = byAttribute(exchange.all("PRODUCT_DEFINITION_SHAPE"), 2);
    const shapes = exchange.all("SHAPE_DEFINITION_REPRESENTATION");
    [this.shapesOf, this.ownersOf] = [byAttribute(shapes, 0), byAttribute(shapes, 1)];
    this.placings = byAttribute(exchange.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"), 1);
    const plain = exchange.all("SHAPE_REPRESENTATION_RELATIONSHIP").filter(({ type }) => type !== "");
    this.relations = new Referrers(plain, (relation) => [relation.idAt(2), relation.idAt(3)]);
    this.externals = externalFiles(exchange);
  }

  roots(): Group[] {
    const used = new Set(this.usages.map((usage) => usage.idAt(4)));
    const roots = this.definitions
      .filter(({ id }) => !used.has(id))
      .map((root) => this.product(root, this.depth === 0));
    // Products that use one another in a ring lie below no root.
    for (const definition of this.definitions) this.product(definition, false);
    return roots;
  }

  private once(entity: Entity, make: () => Group): Group {
    const known = this.groups.get(entity.id);
    if (known) return known;
    if (this.open.has(entity.id)) entity.refuseCycle();
    if (this.depth + this.open.size > MAX_NESTING) throw tooDeep(this.exchange.placeOf(entity.id), "assemblies");
    this.open.add(entity.id);
    const group = make();
    this.open.delete(entity.id);
    this.groups.set(entity.id, group);
    return group;
  }

  /** An assembly's representation lists a frame for each part, and is asked for by each. */
  private representation(id: number): Entity {
    const representation = this.representations.get(id) ?? ownOf(this.exchange.get(id));
    this.representations.set(id, representation);
    return representation;
  }

  private labelOf(definition: Entity): Pick<Group, "name" | "definition"> {
    const product = unlessDamaged(() => definition.entity(2).entity(2));
    const name = product ? nameOrNothing(product.text(1)) || nameOrNothing(product.text(0)) : "";
    return { name, definition: { exchange: this.exchange, id: definition.id } };
  }

  private representationsOf(definition: number): number[] {
    return this.properties.of(definition).flatMap(({ id }) => this.shapesOf.of(id).map((shape) => shape.idAt(1)));
  }

  private product(definition: Entity, isRoot: boolean): Group {
    return this.once(definition, () => {
      const contents = this.usagesIn.of(definition.id).flatMap((usage) => this.use(usage));
      const own = this.representationsOf(definition.id).flatMap((id) => [
        id,
        ...this.relations.of(id).map((relation) => relation.idAt(relation.idAt(2) === id ? 3 : 2)),
      ]);
      for (const [index, id] of own.entries()) {
        const group = this.shape(this.representation(id));
        if (group.contents.length === 0) continue;
        if (own.indexOf(id) < index) definition.decline("has a shape twice");
        contents.push({ group, placement: isRoot ? this.rootPlacement(this.representation(id)) : IN_PLACE });
      }
      const external = contents.length === 0 && this.externals.get(definition.id);
      if (!external) return { ...this.labelOf(definition), contents };
      const { file, roots } = this.follow(external, this.depth + this.open.size);
      if (!roots) return { ...this.labelOf(definition), contents, file, missing: true };
      const label = this.labelOf(definition);
      if (roots.length !== 1) return { ...label, contents: roots.map(unplaced), file };
      return { ...roots[0], name: label.name || roots[0].name, file };
    });
  }

  /** The kernel moves a root's shape onto the last frame that is listed with it and that places no part. */
  private rootPlacement(representation: Entity): Placement {
    const isFrame = (id: number) => this.exchange.typeOf(id) === "AXIS2_PLACEMENT_3D";
    const units = this.unitsOf(representation);
    const frames = representation.ids(1).filter(isFrame);
    const moved = frames.filter((id) => !isInPlace(frameOf(this.exchange.get(id), units)));
    if (moved.length === 0) return IN_PLACE;
    const placing = new Set(
      this.exchange.all("ITEM_DEFINED_TRANSFORMATION").flatMap((item) => [...item.ids(2), ...item.ids(3)]),
    );
    const last = moved.findLast((id) => !placing.has(id));
    return last === undefined ? IN_PLACE : frameOf(this.exchange.get(last), units);
  }

  private use(usage: Entity): Use[] {
    const child = usage.entity(4).as("PRODUCT_DEFINITION");
    const group = this.product(child, false);
    const placings = this.properties.of(usage.id).flatMap(({ id }) => this.placings.of(id));
    // A part that is placed by a mapped item is among the items of the assembly's own shape.
    if (placings.length === 0 && group.file && !group.missing) usage.decline("does not place its part");
    if (placings.length === 0) return group.missing ? [unplaced(group)] : [];
    if (placings.length > 1) usage.decline("is placed twice");
    const relation = placings[0].entity(0);
    const [first, second] = [2, 3].map((index) => this.representation(sidesOf(relation).idAt(index)));
    const isBackward = this.ownerOf(first)?.id !== child.id;
    if (isBackward && this.ownerOf(second)?.id !== child.id) usage.decline("places the shape of another product");
    const placement = relation.is(WITH_TRANSFORMATION)
      ? this.transformation(relation.as(WITH_TRANSFORMATION, 4).entity(0), first, second)
      : IN_PLACE;
    const name = [1, 2, 5].map((index) => nameOrNothing(usage.text(index))).find((text) => /[\p{L}\d]/u.test(text));
    return [{ group, placement: isBackward ? inverted(placement) : placement, name }];
  }

  private ownerOf(representation: Entity): Entity | undefined {
    for (const shape of this.ownersOf.of(representation.id)) {
      const property = shape.entity(0);
      if (property.type !== "PRODUCT_DEFINITION_SHAPE") continue;
      const owner = property.entity(2);
      if (DEFINITIONS.some((type) => owner.is(type))) return owner.as("PRODUCT_DEFINITION");
    }
    return undefined;
  }

  private lists(representation: Entity, item: number): boolean {
    const items = this.listed.get(representation.id) ?? new Set(representation.ids(1));
    this.listed.set(representation.id, items);
    return items.has(item);
  }

  /** From the coordinates of `first` to those of `second`. */
  private transformation(transformation: Entity, first: Entity, second: Entity): Placement {
    if (transformation.type !== "ITEM_DEFINED_TRANSFORMATION") return operatorOf(transformation, this.unitsOf(second));
    const [from, to] = [transformation.entity(2), transformation.entity(3)];
    // Some exporters give the frames in the wrong order, which shows by the representations that list them.
    const isSwapped =
      !(this.lists(first, from.id) && this.lists(second, to.id)) &&
      this.lists(second, from.id) &&
      this.lists(first, to.id);
    return placementBetween(isSwapped ? to : from, this.unitsOf(first), isSwapped ? from : to, this.unitsOf(second));
  }

  private unitsOf(representation: Entity): Units {
    const units = this.units.get(representation.idAt(2)) ?? unitsOf(representation.entity(2));
    this.units.set(representation.idAt(2), units);
    return units;
  }

  private shape(representation: Entity): Group {
    return this.once(representation, () => {
      const items = representation.list(1);
      return { contents: items.values.flatMap((_, i) => this.item(items.idAt(i), representation)) };
    });
  }

  private item(id: number, representation: Entity): (Solid | Use)[] {
    const type = this.exchange.typeOf(id);
    if (type === "AXIS2_PLACEMENT_3D" || type?.startsWith("TESSELLATED")) return [];
    const item = this.exchange.get(id);
    if (item.types.some((name) => UNHANDLED.test(name)) || (item.type === "" && item.is("MANIFOLD_SOLID_BREP")))
      item.decline();
    const solid = (key: number, shells: Entity[]): Solid => {
      const faces = () => shells.flatMap((shell) => facesOfShell(shell).faces);
      const { exchange } = this;
      const made = this.solids.get(key) ?? {
        exchange,
        item,
        representation,
        shells,
        units: this.unitsOf(representation),
        faces: faces(),
      };
      this.solids.set(key, made);
      return made.faces.length > 0 ? made : item.decline("has no faces");
    };
    if (item.type === "MANIFOLD_SOLID_BREP") return [solid(id, [item.entity(1)])];
    if (item.type === "BREP_WITH_VOIDS") return [solid(id, [item.entity(1), ...item.members(2)])];
    if (item.type === "SHELL_BASED_SURFACE_MODEL") return item.members(1).map((shell) => solid(shell.id, [shell]));
    if (item.type === "MAPPED_ITEM") return this.mapped(item, representation);
    if (
      SETS.includes(item.type) &&
      item.ids(1).some((member) => /SURFACE$|SURFACE_(OF|WITH)|FACE$/.test(this.exchange.typeOf(member) ?? ""))
    )
      item.decline("holds surfaces");
    return [];
  }

  private mapped(item: Entity, within: Entity): Use[] {
    const map = item.entity(1);
    const source = this.representation(map.idAt(1));
    const shape = this.shape(source);
    if (shape.contents.length === 0) return [];
    const owner = this.ownerOf(source);
    const group = owner ? { ...this.labelOf(owner), contents: [unplaced(shape)] } : shape;
    const placement = placementBetween(map.entity(0), this.unitsOf(source), item.entity(2), this.unitsOf(within));
    return [{ group, placement, name: nameOrNothing(item.text(0)) || undefined }];
  }
}
