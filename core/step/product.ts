import { MM_PER_INCH } from "../expression/expression";
import { mirrors } from "../geometry/placement";
import { kindOfPlacement } from "../tecrep/place";
import type { BodyFacts, ListedPart, Product, ProductNode, Tolerance } from "../tecrep/product";
import { coloursOf, materialsOf } from "./appearance";
import type { Contents, Instance } from "./contents";
import type { Exchange } from "./exchange";
import { pmiOf } from "./pmi";
import { nameOrNothing, type Solid } from "./structure";

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

/** A solid's colour, and the indexes of the faces that have another. */
function paintOf({ item, representation, shells, faces }: Solid, colours: Map<number, string>) {
  const own = faces.map((id) => colours.get(id));
  const counts = new Map<string | undefined, number>();
  for (const colour of own) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const [commonest] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a));
  const given = [shells[0], item, representation].map(({ id }) => colours.get(id)).find(Boolean);
  // Where every face has its own, the solid's colour is nowhere to be seen.
  const colour = counts.has(undefined) ? given : commonest;
  return { colour, others: own.flatMap((other, face) => (other && other !== colour ? { face, colour: other } : [])) };
}

/** The nodes without the instances that were sewn into another's body. */
function pruned(nodes: ProductNode[]): ProductNode[] {
  return nodes
    .map((node) => ({ ...node, children: pruned(node.children) }))
    .filter(({ bodies, children, missing }) => bodies.length + children.length > 0 || missing);
}

/** The innermost node that holds all of some nodes. */
function commonNode(nodes: ProductNode[], parents: Map<ProductNode, ProductNode>): ProductNode {
  const lineOf = (node?: ProductNode): ProductNode[] => (node ? [node, ...lineOf(parents.get(node))] : []);
  return nodes.reduce((common, node) => lineOf(node).find((above) => lineOf(common).includes(above)) ?? common);
}

/** How the instances came out once they were read. */
export interface Outcome {
  /** The body that each instance is, or is sewn into. */
  bodies: number[];
  /** The id that a face of an instance has got, by their indexes. It has none where healing has made it unknowable. */
  faceId(instance: number, face: number): number | undefined;
}

/** The names, the tree, the parts list, the colours, the materials and the tolerances. It adds to `warnings`. */
export function productOf({ instances, roots }: Contents, outcome: Outcome, warnings: string[]): Product {
  const colours = once(coloursOf);
  const materials = once((exchange: Exchange) => materialsOf(exchange));
  const paints = once((solid: Solid) => paintOf(solid, colours(solid.exchange)));
  const parents = new Map<ProductNode, ProductNode>();
  const visit = (node: ProductNode): void => {
    for (const child of node.children) parents.set(child, node) && visit(child);
  };
  roots.forEach(visit);

  const members: Instance[][] = [];
  const painted = new Map<string, number[]>();
  for (const [index, instance] of instances.entries()) {
    members[outcome.bodies[index] - 1] ??= [];
    members[outcome.bodies[index] - 1].push(instance);
    for (const { face, colour } of paints(instance.solid).others) {
      const id = outcome.faceId(index, face);
      if (id !== undefined) painted.get(colour)?.push(id) ?? painted.set(colour, [id]);
    }
  }
  const nodes = members.map((sewn) =>
    commonNode(
      sewn.map(({ node }) => node),
      parents,
    ),
  );
  for (const [index, node] of nodes.entries()) node.bodies.push(index + 1);

  const bodies = members.map(([{ solid, product }], index): BodyFacts => {
    const { name, bodies: siblings } = nodes[index];
    const own = nameOrNothing(solid.item.text(0));
    const { colour } = paints(solid);
    const material = product.definition && materials(product.definition.exchange).get(product.definition.id);
    return {
      name: siblings.length > 1 ? own || name : name || own,
      ...(colour && { colour }),
      ...(material && { material }),
    };
  });
  const paint = [...painted].map(([colour, faces]) => ({ colour, faces }));
  return {
    bodies,
    parts: partsList(nodes, members, bodies),
    roots: pruned(roots),
    paint,
    ...(instances.every(({ solid }) => Math.abs(solid.units.length - MM_PER_INCH) < 1e-6) && { inches: true }),
    ...tolerancesOf(instances, outcome, warnings),
  };
}

/** The tolerances of all the files, each once, on its faces in every instance. */
function tolerancesOf(
  instances: Instance[],
  outcome: Outcome,
  warnings: string[],
): Pick<Product, "pmi" | "generalTolerance"> {
  const files = [...new Set(instances.map(({ solid }) => solid.exchange))].map((exchange) => ({
    exchange,
    ...pmiOf(exchange),
  }));
  const placesIn = once((exchange: Exchange) => {
    const places = new Map<number, (number | undefined)[]>();
    for (const [index, { solid }] of instances.entries()) {
      for (const [face, entity] of solid.exchange === exchange ? solid.faces.entries() : []) {
        const id = outcome.faceId(index, face);
        places.get(entity)?.push(id) ?? places.set(entity, [id]);
      }
    }
    return places;
  });
  let astray = 0;
  const pmi = files.flatMap(({ exchange, tolerances }) =>
    tolerances.map((tolerance): Tolerance => {
      const placesOf = (entities: number[]) => entities.flatMap((entity) => placesIn(exchange).get(entity) ?? []);
      const idsOf = (entities: number[]) =>
        placesOf(entities)
          .flatMap((id) => id ?? [])
          .sort((a, b) => a - b);
      const { faces, between } = tolerance;
      if (placesOf(faces).includes(undefined)) astray++;
      return { ...tolerance, faces: idsOf(faces), ...(between && { between: [idsOf(between[0]), idsOf(between[1])] }) };
    }),
  );
  const damaged = files.reduce((sum, file) => sum + file.damaged, 0);
  if (damaged > 0) warnings.push(`${damaged} of the file's tolerances could not be read.`);
  if (astray > 0) warnings.push(`The part had to be healed, and ${astray} of its tolerances have lost faces by that.`);
  const classes = new Set(files.map(({ general }) => general));
  const [generalTolerance] = classes.size === 1 ? classes : [];
  return { pmi, ...(generalTolerance && { generalTolerance }) };
}

function partsList(nodes: ProductNode[], members: Instance[][], facts: BodyFacts[]): ListedPart[] {
  const kinds = once((_: Solid) => new Map<string, ListedPart>());
  const parts: ListedPart[] = [];
  for (const node of new Set(nodes)) {
    // A product that maps one solid several times holds that many instances of it.
    const runs = new Map<Solid, number>();
    const instances: number[][] = [];
    for (const body of node.bodies) {
      const run = runs.get(members[body - 1][0].solid) ?? 0;
      runs.set(members[body - 1][0].solid, run + 1);
      instances[run] ??= [];
      instances[run].push(body);
    }
    for (const bodies of instances) {
      const [{ solid, placement }] = members[bodies[0] - 1];
      const key = `${kindOfPlacement(placement)} ${bodies.length} ${node.name}`;
      let part = kinds(solid).get(key);
      if (!part) {
        part = { ...facts[bodies[0] - 1], name: node.name || facts[bodies[0] - 1].name, quantity: 0, instances: [] };
        if (mirrors(placement)) part.mirrored = true;
        if (Math.abs(placement.scale - 1) > 1e-9) part.scale = Number(placement.scale.toPrecision(10));
        kinds(solid).set(key, part);
        parts.push(part);
      }
      part.quantity = part.instances.push(bodies);
    }
  }
  return parts;
}
