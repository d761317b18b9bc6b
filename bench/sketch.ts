// A drag step beside FreeCAD's solver, and how solving grows with the sketch. Run: npx tsx bench/sketch.ts
import { GcsWrapper, init_planegcs_module, SolveStatus } from "@salusoft89/planegcs";
import type { Vec2 } from "../core/geometry/vector";
import { distance2D } from "../core/geometry/vector-2d";
import { positionOf, type Sketch } from "../core/sketch/sketch";
import { Drag } from "../core/sketch/solver/drag";
import { solveSketch } from "../core/sketch/solver/solve";
import { cyclicLinkage, framework } from "../core/sketch/testing";

/** CPU milliseconds for one call: the least of several batches, after one that warms up. */
function cost(work: () => unknown): number {
  const batch = () => {
    const start = process.cpuUsage();
    for (let calls = 1, next = 1; ; calls++) {
      work();
      if (calls < next) continue;
      const { user, system } = process.cpuUsage(start);
      if (user + system > 250_000) return (user + system) / 1000 / calls;
      next = Math.ceil(calls * 1.3);
    }
  };
  return Math.min(...Array.from({ length: 5 }, batch).slice(1));
}

/** A zigzag in which each point is tied to those that lie `backs` before it, in separate pieces of that length. */
function zigzag(count: number, backs: number[], piece = count): Sketch {
  const places = Array.from({ length: count }, (_, at): Vec2 => [5 * at, at % 2 ? 8 : 0]);
  const barsTo = (at: number) =>
    backs.flatMap((back): [number, number][] => (at % piece < back ? [] : [[at - back, at]]));
  return framework(places, [...places.keys()].flatMap(barsTo));
}

/** Rigid, so that every point moves with the one that is dragged. */
const truss = (count: number) => zigzag(count, [1, 2]);

/** A pointer that circles close to the point. */
function pointerRound(sketch: Sketch, handle: number): () => Vec2 {
  const [x, y] = positionOf(sketch.elements[handle]);
  let turn = 0;
  return () => {
    turn += 0.3;
    return [x + Math.sin(turn), y + 1 - Math.cos(turn)];
  };
}

function check(who: string, { elements, constraints }: Sketch, handle: number, pointer: Vec2): void {
  const places = new Map(elements.map((element) => [element.id, positionOf(element)]));
  const errors = constraints.map(({ refs, value }) => {
    const [a, b] = refs.map(({ element }) => places.get(element) as Vec2);
    return Math.abs(distance2D(a, b) - Number(value));
  });
  if (!(Math.max(distance2D(positionOf(elements[handle]), pointer), ...errors) < 1e-5))
    throw new Error(`${who} did not solve it`);
}

function ourStep(sketch: Sketch, handle: number): number {
  const drag = new Drag(sketch, [{ element: `p${handle}` }], positionOf(sketch.elements[handle]));
  const next = pointerRound(sketch, handle);
  const time = cost(() => drag.moveTo(next()));
  const pointer = next();
  check("Facetree", drag.moveTo(pointer), handle, pointer);
  return time;
}

/** The system is built once, as ours is, and each step only moves the grabbed point and solves. */
async function theirStep(sketch: Sketch, handle: number): Promise<number> {
  // Its heap is small and cannot grow, so each sketch gets a fresh one.
  const planegcs = await init_planegcs_module();
  const solver = new GcsWrapper(new planegcs.GcsSystem());
  for (const [at, element] of sketch.elements.entries()) {
    const [x, y] = positionOf(element);
    solver.push_primitive({ id: element.id, type: "point", x, y, fixed: at === handle || "fixed" in element });
  }
  for (const { id, refs, value } of sketch.constraints) {
    solver.push_primitive({
      id,
      type: "p2p_distance",
      p1_id: refs[0].element,
      p2_id: refs[1].element,
      distance: Number(value),
    });
  }
  const slotOf = (id: string) => solver.p_param_index.get(id) as number;
  const next = pointerRound(sketch, handle);
  let pointer = next();
  const time = cost(() => {
    pointer = next();
    for (const axis of [0, 1]) solver.gcs.set_p_param(slotOf(`p${handle}`) + axis, pointer[axis], true);
    if (solver.solve() > SolveStatus.Converged) throw new Error("planegcs failed");
    solver.gcs.apply_solution();
  });
  const at = (id: string, axis: number) => solver.gcs.get_p_param(slotOf(id) + axis);
  const elements = sketch.elements.map((element) => ({ ...element, x: at(element.id, 0), y: at(element.id, 1) }));
  check("planegcs", { ...sketch, elements }, handle, pointer);
  solver.destroy_gcs_module();
  return time;
}

function report(what: string, [over, under]: number[], goal: string, isMet: (ratio: number) => boolean): void {
  const ratio = over / under;
  console.log(`${what}: ${over.toPrecision(3)} / ${under.toPrecision(3)} ms = ${ratio.toFixed(1)}× (goal: ${goal})`);
  if (!isMet(ratio)) process.exitCode = 1;
}

function stretched(sketch: Sketch): Sketch {
  const [first, ...rest] = sketch.constraints;
  return { ...sketch, constraints: [{ ...first, value: Number(first.value) * 1.01 }, ...rest] };
}

function anchored(sketch: Sketch): Sketch {
  const elements = sketch.elements.map((element, at) => (at === 0 || at === 2 ? { ...element, fixed: true } : element));
  return { elements, constraints: sketch.constraints.filter(({ id }) => id !== "distance_p0_p2") };
}

const sizes = [5000, 500].map(truss);

/** The sizes take turns, since a machine's speed drifts while it is shared. */
function growth(what: string, measure: (sketch: Sketch) => number): void {
  const rounds = Array.from({ length: 3 }, () => sizes.map(measure));
  const least = sizes.map((_, size) => Math.min(...rounds.map((round) => round[size])));
  report(`${what}, 5000 / 500 points`, least, "at most 15×", (ratio) => ratio <= 15);
}

growth("Drag step", (sketch) => ourStep(sketch, 0));
growth("Start of a drag", (sketch) => cost(() => new Drag(sketch, [{ element: "p0" }], [0, 0])));
growth("Solving after a change", (sketch) => {
  const changed = stretched(anchored(sketch));
  if (solveSketch(changed).status !== "well-constrained") throw new Error("the truss was not solved");
  return cost(() => solveSketch(changed));
});
const both = async (sketch: Sketch, handle: number) => [await theirStep(sketch, handle), ourStep(sketch, handle)];
report("Cyclic linkage, planegcs / Facetree", await both(cyclicLinkage(), 2), "at least 1×", (ratio) => ratio >= 1);
const isTenfold = (ratio: number) => ratio >= 10;
report("Ten chains of 50 points, planegcs / Facetree", await both(zigzag(500, [1], 50), 0), "at least 10×", isTenfold);
report("A chain of 500 points, planegcs / Facetree", await both(zigzag(500, [1]), 0), "at least 10×", isTenfold);
// On a truss of 500 points planegcs runs out of memory.
report("A truss of 250 points, planegcs / Facetree", await both(truss(250), 0), "at least 10×", isTenfold);
