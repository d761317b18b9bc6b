import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startKernel } from "../../kernel/kernel";
import { readDocument, writeDocument } from "../../model/document";
import { addStep, changeStep, newDocument, renameParameter, setParameter } from "../../model/edits";
import { Rebuilder } from "../../model/rebuilder";
import { newStep } from "../../model/steps";
import { changeDimension, remove, renameDimension } from "../../sketch/editing/constrain";
import { drawCircle } from "../../sketch/editing/draw";
import { sketchOfGraph } from "../../sketch/exchange/from-graph";
import { findRegion, regionAt, regionsOf } from "../../sketch/regions/regions";
import { Drag } from "../../sketch/solver/drag";
import { solveSketch } from "../../sketch/solver/solve";
import { ref } from "../../sketch/testing";
import { detail, NO_PARAMETERS, rulesOf, run, SHIPPED } from "../testing";
import { changeLevel, removeLevel } from "./level-edits";
import { derive, finestSketch } from "./levels";
import { withEdit } from "./manual-edits";
import { offersAt } from "./offers";
import { plate } from "./test-plate";

const { PI } = Math;
const rebuilder = new Rebuilder(await startKernel());
const solvedAt = (detailed, level) => derive(detailed, NO_PARAMETERS).solvedLevels.at(level);
const find = (detailed, id) => solvedAt(detailed, -1).sketch.elements.find((element) => element.id === id);
const edit = (detailed, level, change) =>
  withEdit(detailed, level, solveSketch(change(solvedAt(detailed, level).sketch)).sketch, NO_PARAMETERS);
const set = (id, value) => (sketch) => changeDimension(sketch, id, { value });
const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 6)]));

const PLAIN = { sketch: plate() };
const CHAMFERED = detail(PLAIN, "Chamfer", "top right", { size: "Width / 20" });
const ROUNDED = detail(CHAMFERED, "Fillet", "bottom right", { radius: 10 });

test.each([
  ["", ["CreateCenter×1"]],
  ["top", ["Chamfer×2", "Fillet×2", "ReliefGroove×4"]],
  ["top.end", ["Chamfer×1", "Fillet×1", "ReliefGroove×2"]],
  ["top bottom", []],
  ["bore", ["Keyway×1", "BoltCircle×1"]],
])("the selection %j is offered %j", (selection, expected) => {
  const { offers } = offersAt(solvedAt(PLAIN, 0).host, SHIPPED, selection.split(" ").filter(Boolean).map(ref));
  expect(offers.map(({ rule, places }) => `${rule.name}×${places.length}`)).toEqual(expected);
});

const OWN = `using sketch;
  rule BadDock { c:Circle; modify { c -e:Coincident-> :Point; eval { e.Dock1 = "EndPoint"; } } }
  rule Twice { c:Circle; modify { c -e:DC_OneElement-> c; eval { e.Value = c.t_r; } } }
  rule TooFar { c:Circle; modify {
    c -on:Coincident-> p:Point <-far:DC_TwoElement- q:FixPoint;
    eval { on.Dock1 = "Arc"; p.t_x = c.t_x; p.t_y = c.t_y + c.t_r; far.Value = 500; } } }
  rule NoNumber { c:Circle; modify { p:Point; eval { p.t_x = sqrt(-1); } } }
  rule Endless { c:Circle; modify { exec(true*); } }
  rule Picky(var n:int) { c:Circle; if { n > c.t_r; } modify {} }
  rule Loose { c:Circle; modify { :Point; } }`;
const own = (rule, values = {}) => detail(PLAIN, rule, "bore", values, { sets: [rulesOf(OWN)] });

test.each([
  ["BadDock", {}, 'there is no dock "EndPoint"; the circle "bore" has CenterPoint, Arc'],
  ["Twice", {}, "would be over-constrained. Radius Detail already follows from Radius Bore"],
  ["TooFar", {}, "would be unsolvable"],
  ["NoNumber", {}, 't_x is "NaN"'],
  ["Endless", {}, "the budget of 1000000 steps"],
  ["Picky", { n: 3 }, "The condition n > c.t_r does not hold (own.grg, line 9)."],
  ["Picky", { n: 30.5 }, "N: It must be a whole number."],
  ["Picky", { n: "gone" }, 'no parameter or coarser dimension "gone"'],
])("%s with %j is rolled back with its reason", (rule, values, reason) => {
  expect(() => own(rule, values)).toThrow(reason);
  expect(PLAIN).toEqual({ sketch: plate() });
});

test("a rule that adds freedom is warned of, and what it left free stays where it is put", () => {
  const loose = own("Loose");
  expect([solvedAt(loose, 1).warning, solvedAt(ROUNDED, 2).warning]).toEqual([
    "It adds 2 degrees of freedom to the sketch.",
    undefined,
  ]);
  const move = ({ elements, constraints }) => ({
    constraints,
    elements: [...elements.slice(0, -1), { ...elements.at(-1), x: 7 }],
  });
  expect(solvedAt(edit(loose, 1, move), 1).sketch.elements.at(-1).x).toBe(7);
});

test("the manual's rule works once, and then no longer matches", () => {
  const sets = [rulesOf(readFileSync("docs/rewriting.md", "utf8").split("```")[1])];
  const once = detail(PLAIN, "Counterbore", "bore", {}, { sets });
  expect([find(once, "level1-rim").r, solvedAt(once, 1).host.solution.dof]).toEqual([expect.closeTo(13), 0]);
  expect(() => detail(once, "Counterbore", "bore", {}, { sets })).toThrow("is not offered");
});

test("a script's sketch is checked too, and goes on from before the fault", () => {
  const rules = `${OWN} rule Start { modify { c:Circle; eval { c.t_r = 5; } } }`;
  const script = "new graph r\nexec Start\nexec Twice\nexec Twice\nexec BadDock\nexport o.gxl";
  const { executions, graph } = run(script, { "r.grg": rules });
  expect(executions.map(({ outcome }) => outcome)).toEqual(["succeeded", "succeeded", "rolled-back", "rolled-back"]);
  expect([executions[0].warning, executions[3].reason]).toEqual([
    expect.stringContaining("3 degrees"),
    expect.stringContaining("no dock"),
  ]);
  expect([graph.nodes.length, graph.edges.length]).toEqual([1, 1]);
  expect(run(script, { "r.grg": rules }, { unchecked: true }).graph.edges).toHaveLength(3);
});

test("rules with a smaller model of their own leave the rest of the sketch alone", () => {
  const files = {
    "m.gm":
      "node class Circle { t_x: double; t_y: double; t_r: double; } node class Pin extends Circle; edge class Concentric;",
  };
  const text =
    "using m; rule Ring { c:Circle; modify { c -:Concentric-> p:Pin; eval { p.t_x = c.t_x; p.t_y = c.t_y; p.t_r = 2; } } }";
  const { sketch } = solvedAt(detail(ROUNDED, "Ring", "bore", {}, { sets: [rulesOf(text, files)] }), 3);
  expect(sketch.constraints.slice(0, -1)).toEqual(solvedAt(ROUNDED, 2).sketch.constraints);
  expect(sketch.elements.at(-1)).toMatchObject({ kind: "circle", x: 50, r: 2 });
  const { graph } = run("new graph r\nexec Pin\nexport o.gxl", {
    ...files,
    "r.grg": "using m; rule Pin { modify { p:Pin; eval { p.t_r = 1; } } }",
  });
  expect(sketchOfGraph(graph).elements).toMatchObject([{ kind: "circle", r: 1 }]);
});

test.each([0, 1, 2])("a coarse dimension that is changed at level %d reaches every level", (level) => {
  const wider = edit(ROUNDED, level, set("Width", 400));
  expect(find(wider, "level2-arc")).toMatchObject(near({ x: 390, y: 10, r: 10 }));
  expect(find(wider, "level1-bevel")).toMatchObject(near({ x1: 380, y1: 80, x2: 400, y2: 60 }));
  expect(wider.details).toEqual(ROUNDED.details);
});

test("a drag at a fine level moves the coarse sketch, and stays where it is let go", () => {
  const loose = detail({ sketch: remove(plate(), ["Width"]) }, "Fillet", "bottom right", { radius: 10 });
  const dragged = edit(loose, 1, (sketch) => new Drag(sketch, [ref("top.start")], [100, 80], []).moveTo([130, 80]));
  expect(find(dragged, "level1-arc")).toMatchObject(near({ x: 120, y: 10 }));
  expect(dragged.sketch.elements[1]).toMatchObject(near({ x2: 130 }));
});

test("a picked region outlives a detail that comes or goes", () => {
  const boreOf = (detailed) => regionsOf(finestSketch(detailed, NO_PARAMETERS));
  const pair = [PLAIN, detail(PLAIN, "Keyway", "bore")].map(boreOf);
  const [plain, keyed] = pair.map((regions) => regionAt(regions, [50, 40]));
  expect([findRegion(pair[0], keyed.id), findRegion(pair[1], plain.id)]).toEqual([plain, keyed]);
});

test("a rule's dimension is its argument, unless it uses the rule's own", () => {
  const changed = edit(ROUNDED, 2, set("level1-first", 8));
  expect(changed.details.levels[0]).toEqual({ ...ROUNDED.details.levels[0], values: { size: 8 } });
  const uneven = edit(changed, 2, set("level1-second", "Chamfer * 2"));
  expect(find(uneven, "level1-bevel")).toMatchObject(near({ x1: 92, y2: 64 }));
  expect(find(changeLevel(uneven, 1, { values: { size: 3 } }, NO_PARAMETERS), "level1-bevel")).toMatchObject(
    near({ x1: 97, y2: 77 }),
  );
});

test("names stay apart, and renaming reaches the finer levels", () => {
  const twice = detail(ROUNDED, "Fillet", "origin", { radius: "Fillet / 2" });
  expect(solvedAt(twice, 3).sketch.constraints.find(({ id }) => id === "level3-size").name).toBe("Fillet2");
  const renamed = edit(
    edit(twice, 0, (sketch) => renameDimension(sketch, "Width", "Span")),
    2,
    (sketch) => renameDimension(sketch, "level2-size", "Big"),
  );
  expect(renamed.details.levels.map(({ values }) => values)).toEqual([
    { size: "Span / 20" },
    { radius: 10 },
    { radius: "Big / 2" },
  ]);
  expect(find(renamed, "level3-arc").r).toBeCloseTo(5);
});

test("what is drawn or deleted by hand belongs to the level that is shown", () => {
  const draw = (x) => (sketch) => drawCircle(sketch, { at: [x, 20] }, { at: [x, 22] }).solution.sketch;
  const edited = edit(edit(edit(ROUNDED, 2, draw(20)), 0, draw(30)), 1, (sketch) => remove(sketch, ["bore"]));
  const circlesAt = (level) =>
    solvedAt(edited, level).sketch.elements.flatMap(({ kind, x }) => (kind === "circle" ? x : []));
  expect([0, 1, 2].map(circlesAt)).toEqual([[50, 30], [30], [30, 20]]);
  expect(derive(edited, NO_PARAMETERS).solvedLevels.map(({ problem }) => problem)).toEqual(Array(3).fill(undefined));
});

test("a level outlives another on the same line that is removed, or put before it", () => {
  const alone = removeLevel(ROUNDED, 1);
  expect(find(alone, "level2-arc")).toMatchObject(near({ x: 90, y: 10 }));
  expect(find(detail(alone, "Chamfer", "origin", {}, { after: 0 }), "level2-arc")).toMatchObject(
    near({ x: 90, y: 10 }),
  );
  expect(() => detail(alone, "Chamfer", "bottom right", {}, { after: 0 })).toThrow(
    'spoil the finer level "Corner fillet"',
  );
  expect(removeLevel(alone, 1).details).toBeUndefined();
});

test("a detail that no longer fits says so, and comes back when it does", () => {
  const low = edit(ROUNDED, 0, set("Height", 12));
  expect(() => finestSketch(low, NO_PARAMETERS)).toThrow("Level 2 (Corner fillet): The radius must be");
  expect(find(changeLevel(low, 2, { values: { radius: 4 } }, NO_PARAMETERS), "level2-arc").r).toBeCloseTo(4);
});

function volumeOf(document) {
  const { steps, workpiece } = rebuilder.rebuild(readDocument("saved", Buffer.from(writeDocument(document))));
  expect(steps.flatMap(({ reason }) => reason ?? [])).toEqual([]);
  return workpiece.volume();
}

test("levels are saved, a parameter reaches the solid, and later steps keep their regions and faces", () => {
  const sketch = newStep("sketch", { plane: "xy", sketch: changeDimension(plate(), "Width", { value: "size" }) });
  const regions = [regionAt(regionsOf(plate()), [5, 5]).id];
  const steps = [
    newStep("extrude", { profile: { sketch: "sketch1", regions } }),
    newStep("hole", { face: "extrude1/right", x: 40, y: 5, diameter: 2, extent: "blind", depth: 5, bottom: "flat" }),
  ];
  const plain = setParameter(steps.reduce(addStep, newDocument(sketch)), { name: "size", value: 100 });
  const { parameters } = plain;
  const corners = ["top right", "bottom right", "top left", "origin"];
  const chamfered = corners.reduce(
    (so, at) => detail(so, "Chamfer", at, { size: "size / 20" }, { parameters }),
    sketch,
  );
  const detailed = detail(chamfered, "Fillet", "level1-bevel top", { radius: 1e-2 }, { parameters });
  const document = renameParameter(changeStep(plain, { ...sketch, ...detailed }), "size", "span");
  for (const span of [100, 300]) {
    const area = 80 * span - 100 * PI - 2 * (span / 20) ** 2;
    expect(volumeOf(setParameter(document, { name: "span", value: span }))).toBeCloseTo(10 * area - 5 * PI, 2);
  }
});

test("the tunnel sample is a solid at its own radius and another", () => {
  const document = readDocument("tunnel", readFileSync("samples/tunnel.facetree"));
  for (const radius of [50, 80]) {
    const [inner, offset] = [radius - 5, 0.56 * radius];
    const slab = inner ** 2 * Math.acos(offset / inner) - offset * Math.sqrt(inner ** 2 - offset ** 2) - 64;
    expect(volumeOf(setParameter(document, { name: "bore", value: 2 * radius }))).toBeCloseTo(
      120 * (PI * (radius ** 2 - inner ** 2) + slab),
      1,
    );
  }
});

test("the frozen document opens with its levels, and damage to them is named", () => {
  const text = readFileSync(new URL("./fixtures/levels-1.facetree", import.meta.url), "utf8");
  const read = (changed) => readDocument("d", Buffer.from(changed));
  expect(volumeOf(read(text))).toBeCloseTo(10 * PI * (20 ** 2 - 8 ** 2 - 2 ** 2), 3);
  expect(() => read(text.replace('"ruleSet": 0', '"ruleSet": 4'))).toThrow("a level lost its rules");
  expect(rebuilder.rebuild(read(text.replace("modify", "modfy"))).steps[0].reason).toMatch(
    /^Level 1 \(Bore\): bore.grg:1:\d+: /,
  );
});
