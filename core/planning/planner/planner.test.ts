import { makeCompound, makeCylinder, makeSphere } from "replicad";
import { describe, expect, test } from "vitest";
import { box, cut, pin, plate, points, prism, rounded, shaft, turned } from "../../recognition/test-shapes";
import { graphOfShape, libraryWith } from "../../recognition/test-support";
import { faultsOf, planned, shopWith } from "../test-support";

const steps = ({ operations }) => operations.map(({ operation, tool }) => `${operation} ${tool.diameter}`);
const directions = ({ plan }) => plan.setups.map(({ direction }) => direction);
const found = ({ plan }, rule) => plan.findings.filter((finding) => finding.rule === rule);
const [DOWN, UP] = [
  [0, 0, -1],
  [0, 0, 1],
];

function threaded(shape, radius, name) {
  const graph = graphOfShape(shape);
  const face = graph.faces.find(({ surface }) => Math.abs(surface.radius - radius) < 1e-6);
  return { ...graph, notes: [{ sort: "TH", faces: [face.id], attributes: { thread_name: name } }] };
}

describe("setups", () => {
  test("through holes join the setup that a pocket needs anyway", () => {
    const part = planned(cut(prism(rounded(30, 20, 5), 0, 6), pin(10, 10, 0, 8, 20), pin(90, 45, 0, 6, 20)));
    expect(directions(part)).toEqual([UP]);
  });

  test("a step is cut from whichever of its two sides has other work", () => {
    const step = box(0, 0, 12, 100, 10, 8);
    expect(directions(planned(cut(step, pin(50, 40, 10, 8, 10))))).toEqual([DOWN]);
    expect(directions(planned(cut(step, makeCylinder(3, 15, [50, 0, 6], [0, 1, 0]))))).toEqual([[0, 1, 0]]);
  });

  test("a hole under an overhang is drilled from the open side", () => {
    const part = planned(
      box(0, 0, 0, 100, 60, 50)
        .cut(box(0, 0, 10, 60, 60, 30))
        .cut(pin(20, 30, 0, 8, 10)),
    );
    const setup = part.plan.setups.find((each) => each.operations.some(({ operation }) => operation === "drill"));
    expect(setup.direction).toEqual(UP);
  });

  test("counterbores on both sides take both sides, and the drill goes first", () => {
    const part = planned(cut(pin(50, 30, 0, 9, 20), pin(50, 30, 15, 15, 5), pin(50, 30, 0, 18, 4)));
    const names = part.plan.setups.map(({ operations }) => operations.map(({ operation }) => operation));
    expect(names).toEqual([
      ["face-block", "mill-round-block", "spot", "drill", "counterbore"],
      ["face-block", "counterbore"],
    ]);
  });

  test("an opening too deep for any cutter is cut from both ends", () => {
    const part = planned(box(0, 0, 0, 100, 60, 50).cut(prism(rounded(30, 20, 1.5), 0, 50)));
    expect([directions(part).length, faultsOf(part), steps(part).at(-1)]).toEqual([2, [], "finish-mill 3"]);
  });

  test("a shaft is turned from each end, faced first and roughed from the largest shoulder down", () => {
    const { plan, report } = planned(shaft());
    expect(plan.blanks).toMatchObject([{ shape: "bar", size: [45, 113], finished: [40, 110] }]);
    expect(plan.setups.map(({ machine }) => machine)).toEqual(["lathe", "lathe"]);
    const { operations } = plan.setups.find(({ direction }) => direction[2] === -1);
    const shoulders = operations.filter(({ plan }) => plan.name === "shoulder").map(({ note }) => note);
    expect(operations[0].operation).toBe("rough-face");
    expect(shoulders).toEqual(["⌀45 to ⌀30 × 60, 3 passes", "⌀30 to ⌀16 × 20, 3 passes"]);
    expect(plan.indirect.map(({ feature }) => report.features.find(({ id }) => id === feature).sort)).toEqual([
      "SHAFT",
    ]);
  });

  test("bodies are planned one by one", () => {
    const part = planned(makeCompound([cut(pin(50, 30, 0, 8, 20)), shaft().translate(200, 0, 0)]));
    expect(part.plan.blanks.map(({ shape }) => shape)).toEqual(["block", "bar"]);
    expect(part.plan.setups.map(({ body, machine }) => `${body} ${machine}`)).toEqual(["1 mill", "2 lathe", "2 lathe"]);
    expect(faultsOf(part)).toEqual([]);
  });
});

describe("operations and tools", () => {
  test("spot, drill, tap", () => {
    expect(steps(planned(threaded(cut(pin(50, 30, 0, 6.8, 20)), 3.4, "M8")))).toEqual(["spot 6", "drill 6.8", "tap 8"]);
  });

  test("a hole drawn at its thread's size is drilled smaller, and a thread without a tap is milled", () => {
    const drawn = (name) => steps(planned(threaded(cut(pin(50, 30, 0, 10, 20)), 5, name)));
    expect(drawn("M10")).toEqual(["spot 6", "drill 8.5", "tap 10"]);
    expect(drawn("M10x0,5")).toEqual(["spot 6", "drill 9.5", "thread-mill 8"]);
  });

  test("a pocket is finished before the hole in its floor is spotted", () => {
    const part = planned(cut(prism(rounded(60, 30, 5), 12, 8), pin(50, 30, 0, 6, 12)));
    expect(steps(part)).toEqual(["rough-mill 10", "finish-mill 10", "spot 6", "drill 6"]);
  });

  test("tight corners get a small cutter after a large one", () => {
    const part = planned(cut(prism(rounded(60, 40, 2), 12, 8)));
    expect(steps(part)).toEqual(["rough-mill 12", "rest-mill 4", "finish-mill 4"]);
  });

  test("a cutter fits between an island and the wall", () => {
    const part = planned(cut(prism(rounded(60, 40, 8), 12, 8).cut(box(35, 15, 0, 30, 25, 20))));
    const finishing = part.operations.filter(({ operation }) => operation === "finish-mill");
    expect(finishing.map(({ tool }) => tool.diameter)).toEqual([5, 5]);
  });

  test("a tool is loaded once for all its holes, in whatever order they lie", () => {
    const holes = [10, 25, 45, 62, 85].map((x, i) => pin(x, 10 + 9 * i, 0, i % 2 ? 6 : 9, 20));
    const part = planned(cut(...holes));
    expect(steps(part).filter((step, i, all) => step !== all[i - 1])).toEqual(["spot 6", "drill 9", "drill 6"]);
    // Three more square the block.
    expect(part.plan.setups[0].toolChanges).toBe(6);
  });

  test("a drill beside a high wall is long enough to keep its holder clear", () => {
    const tower = box(0, 0, 0, 100, 60, 90).cut(box(0, 0, 20, 70, 60, 70));
    const reach = (x) =>
      planned(tower.clone().cut(pin(x, 30, 8, 5, 12))).operations.find(({ operation }) => operation === "drill").tool
        .reach;
    expect([reach(20), reach(62)]).toEqual([52, 125]);
  });

  test("a feature that no tool fits is listed with what is missing", () => {
    const shop = shopWith("(tools end-mill carbide (diameter reach flutes) (12 40 4))");
    const { plan, operations } = planned(cut(prism(rounded(60, 30, 3), 12, 8)), { shop });
    expect(plan.unplanned).toEqual([
      { feature: "F1", reason: "The library has no end mill with size 6 or less, a reach of 8." },
    ]);
    expect(operations).toMatchObject([{ feature: null, tool: { diameter: 12 } }]);
  });
});

describe("estimates", () => {
  const holed = graphOfShape(cut(pin(50, 30, 0, 10, 20)));

  test("follow the stated formulas", () => {
    const { plan, operations } = planned(holed, { material: "mild-steel" });
    const rpm = 28_000 / (Math.PI * 10);
    expect(operations[1]).toMatchObject({ rpm: Math.round(rpm), feed: Math.round(0.2 * rpm) });
    expect(operations[1].minutes).toBeCloseTo(0.04 + 24 / (0.2 * rpm), 3);
    expect(plan.blanks[0]).toMatchObject({ size: [103, 63, 25], kilograms: 1.273, cost: 2.29 });
    const { minutes, cost } = plan.setups[0];
    expect(minutes.total).toBeCloseTo(minutes.cutting + 5 * 0.15 + 1.5 + 15, 3);
    expect(cost).toBeCloseTo((minutes.total * 70) / 60, 2);
  });

  test("harder metal takes longer, and a batch shares the setting up", () => {
    const cutting = ["aluminium", "mild-steel", "stainless"].map(
      (material) => planned(holed, { material }).plan.minutes.cutting,
    );
    expect(cutting[0] < cutting[1] && cutting[1] < cutting[2]).toBe(true);
    expect(planned(holed, { quantity: 30 }).plan.setups[0].minutes.handling).toBe(2);
  });

  test("an unknown material is refused with the known ones", () => {
    expect(() => planned(holed, { material: "wood" })).toThrow("choose one of aluminium, mild-steel, stainless");
  });
});

describe("findings", () => {
  test("a well-made part has none", () => {
    expect(planned(cut(prism(rounded(60, 30, 5), 12, 8), pin(10, 10, 0, 8, 20))).plan.findings).toEqual([]);
  });

  test("a sharp corner marks the walls and not the floor, and a through slot has none", () => {
    const part = planned(cut(box(20, 15, 12, 60, 30, 8)));
    const [{ faces, message }] = found(part, "sharp-corner");
    expect(faces.map((id) => Math.abs(part.graph.faces[id - 1].surface.normal[2]))).toEqual([0, 0, 0, 0]);
    expect(message).toContain("R3");
    expect(planned(cut(box(0, 20, 12, 100, 12, 8))).plan.findings).toEqual([]);
  });

  test("a hole too deep, or of no standard size", () => {
    const rules = (diameter) => planned(cut(pin(50, 30, 0, diameter, 20))).plan.findings.map(({ rule }) => rule);
    expect([2, 7.37, 7.3, 6.35].map(rules)).toEqual([["deep-hole"], ["odd-hole"], [], []]);
  });

  test("a pocket too deep for the cutter that its corners allow", () => {
    expect(found(planned(cut(prism(rounded(40, 30, 1.5), 2, 18))), "deep-pocket")).toHaveLength(1);
    expect(found(planned(cut(prism(rounded(40, 30, 4), 2, 18))), "deep-pocket")).toEqual([]);
  });

  test("a hole between two jaws is out of reach, and is listed", () => {
    const part = planned(
      box(0, 0, 0, 100, 60, 50)
        .cut(box(0, 0, 20, 60, 60, 10))
        .cut(pin(30, 30, 12, 8, 8)),
    );
    const hole = part.report.features.find(({ family }) => family === "HOLE");
    expect(part.plan.unplanned).toEqual([{ feature: hole.id, reason: "No tool gets to it from any side." }]);
    expect(found(part, "out-of-reach")).toMatchObject([{ severity: "error", feature: hole.id, faces: hole.faces }]);
  });

  test("a slender shaft, and faces that belong to no feature", () => {
    expect(found(planned(turned(points(0, 0, 4, 0, 4, 120, 0, 120))), "slender-shaft")).toHaveLength(1);
    const grammars = libraryWith({ "bare.gg": `(make-gg :name "bare" :include "holes")` });
    const part = planned(plate().cut(makeSphere(9).translate(0, 0, 20)), { grammars, grammar: "bare.gg" });
    expect(found(part, "unexplained-faces")[0].faces).toHaveLength(1);
  });
});

test("a user's subsort inherits the plan of its supersort, until the shop gives it one", () => {
  const grammars = libraryWith({
    "own.gg": `(make-gg :name "own" :include "milling"
      :sorts '(((nonterminal DOWEL-SEAT (supersorts HOLE)) (THROUGH-HOLE . hole)))
      :rules '((DOWEL-SEAT ((THROUGH-HOLE hole ((< (% hole diameter) 9)))))))`,
  });
  const seat = (shop) => planned(cut(pin(50, 30, 0, 8, 20)), { grammars, grammar: "own.gg", shop });
  expect(seat().report.features[0].sort).toBe("DOWEL-SEAT");
  expect(steps(seat())).toEqual(["spot 6", "drill 8"]);
  const own = `(plan seat :for DOWEL-SEAT :do ((at mill (own-way) (cut helix-mill (need 'end-mill :diameter 6 :reach 20) 8 20))))`;
  expect(steps(seat(shopWith(own)))).toEqual(["helix-mill 6"]);
});
