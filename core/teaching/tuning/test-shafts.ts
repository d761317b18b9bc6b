import { Random } from "../../geometry/random";
import type { InputNode } from "../../parser/input-graph";
import type { Grammar } from "../../parser/model";
import type { Specimen } from "../specimen";

/** For samples/grammars/shaft.gg: a shaft of so many diameters, with its faces in a random order. */
export function randomShaft(grammar: Grammar, steps: number, seed: number): Specimen {
  const random = new Random(seed, steps);
  const count = 2 * steps + 1;
  const keys = Array.from({ length: count }, () => random.next());
  const ids = keys.map((key) => 1 + keys.filter((other) => other < key).length);
  const faces = ids.map((id, index): InputNode => {
    if (index % 2 === 1) return { sort: "RSCJ", id, attributes: { radius: random.between(5, 40) } };
    return { sort: index === 0 || index === count - 1 ? "RSC" : "RSR", id, attributes: {} };
  });
  const edges = ids.slice(1).map((id, index) => ({
    sort: "NR",
    id: count + 1 + index,
    attributes: { surface_number1: ids[index], surface_number2: id },
  }));
  const name = `shaft ${seed} of ${steps} steps`;
  const graph = { file: name, nodes: [...faces.sort((a, b) => a.id - b.id), ...edges] };
  return { name, grammar, input: () => ({ graph }) };
}
