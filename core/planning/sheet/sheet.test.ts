import { describe, expect, test } from "vitest";
import { startKernel } from "../../kernel/kernel";
import { deriveGraph } from "../../kernel/part";
import { addStep, newDocument } from "../../model/edits";
import { Rebuilder } from "../../model/rebuilder";
import { newStep } from "../../model/steps";
import { planned, shopWith } from "../test-support";

const rebuilder = new Rebuilder(await startKernel());

function planOf([[type, inputs], ...rest], options = {}) {
  const add = (document, [next, given]) => addStep(document, newStep(next, given, document.steps));
  const { steps, workpiece } = rebuilder.rebuild(rest.reduce(add, newDocument(newStep(type, inputs))));
  expect(steps.flatMap(({ reason }) => reason ?? [])).toEqual([]);
  return planned(deriveGraph(workpiece.part({ mesh: false })), { material: "mild-steel", ...options });
}

const sheet = (inputs) => ["sheet", { length: 100, width: 60, thickness: 2, ...inputs }];
const flange = (faces, inputs) => ["flange", { edge: { faces }, length: 30, radius: 2, ...inputs }];
const wall = (rim, inputs) => flange(["sheet1/top", `sheet1/${rim}`], inputs);
const hole = (inputs) => ["hole", { face: "sheet1/top", x: 50, y: 35, diameter: 8, ...inputs }];
const rulesOf = ({ plan }) => plan.findings.map(({ rule }) => rule);
const named = ({ operations }, name) => operations.filter(({ operation }) => operation === name);
/** The flat that goes into a right-angled bend of R2 in the sheet of 2. */
const allowance = (kFactor = 0.44) => (Math.PI / 2) * (2 + 2 * kFactor);

describe("an angle with a plain, a tapped and a countersunk hole", () => {
  const sunk = hole({ x: 80, diameter: 5.5, mouth: "countersink", countersinkDiameter: 8 });
  const steps = [sheet(), wall("front"), hole(), hole({ x: 20, thread: "M4" }), sunk];
  const part = planOf(steps);
  const flatWidth = 56 + allowance() + 26;

  test("is cut, then countersunk and tapped, and then bent", () => {
    const stations = part.plan.setups.map(({ machine, operations }) => [
      machine,
      operations.map((each) => each.operation),
    ]);
    expect(stations).toEqual([
      ["laser", ["laser-cut", "laser-cut", "laser-cut", "laser-cut"]],
      ["drill-press", ["sink-sheet", "tap"]],
      ["brake", ["bend"]],
    ]);
    expect([part.plan.unplanned, part.plan.findings]).toEqual([[], []]);
    const made = new Set([...part.operations, ...part.plan.indirect].map(({ feature }) => feature));
    expect(part.report.features.filter(({ id }) => !made.has(id))).toEqual([]);
  });

  test("has its outline cut last, timed by its length and one pierce", () => {
    const outline = named(part, "laser-cut").at(-1);
    expect(outline.minutes).toBeCloseTo((2 * (100 + flatWidth)) / 6000 + 1 / 60, 3);
  });

  test("pays for its share of a whole sheet", () => {
    const [{ shape, size, sheet: whole, kilograms }] = part.plan.blanks;
    expect([shape, size]).toEqual(["sheet", [100, expect.closeTo(flatWidth, 2), 2]]);
    const share = (whole.size[0] * whole.size[1]) / whole.parts;
    expect(share).toBeGreaterThan(105 * (flatWidth + 5));
    expect(share).toBeLessThan(1.1 * 105 * (flatWidth + 5));
    expect(whole.yield).toBeCloseTo((100 * flatWidth - (Math.PI / 4) * (64 + 3.3 ** 2 + 5.5 ** 2)) / share, 2);
    expect(kilograms).toBeCloseTo(share * 2 * 7.85e-6, 2);
  });

  test("is bent in a die of six thicknesses, with the force of air bending", () => {
    expect(named(part, "bend")[0].note).toContain(`die V12 86°, ${Math.ceil((1.33 * 400 * 4 * 100) / 12 / 1000)} kN`);
  });

  test("has the flat of the shop's K-factor", () => {
    const { plan } = planned(part.graph, { shop: shopWith("(bending :k-factor 0.3)") });
    expect(plan.blanks[0].size[1]).toBeCloseTo(82 + allowance(0.3), 2);
  });

  test("is not bent on a brake that is too weak", () => {
    const { plan } = planned(part.graph, { material: "mild-steel", shop: shopWith("(defparameter brake-force 10)") });
    expect(plan.unplanned.map(({ reason }) => reason)).toContain("It takes 18 kN, and the brake has 10.");
  });
});

test("a flat part is cut by laser, unless it is read as a milled one", () => {
  const machinesOf = (options) => planOf([sheet(), hole()], options).plan.setups.map(({ machine }) => machine);
  expect(machinesOf({})).toEqual(["laser"]);
  expect(new Set(machinesOf({ grammar: "milling" }))).toEqual(new Set(["mill"]));
});

test("a lip is bent before the wall that carries it", () => {
  const part = planOf([sheet(), wall("front"), flange(["flange1/inner", "flange1/tip"], { length: 14, angle: 80 })]);
  expect(named(part, "bend").map(({ note }) => /\d+°/.exec(note)[0])).toEqual(["80°", "90°"]);
});

test("an ear that runs straight into a wide curve rests on that curve", () => {
  const arch = flange(["flange1/outer", "flange1/tip"], { radius: 25, length: 20, measure: "bend", position: "bend" });
  const part = planOf([sheet(), wall("front", { length: 0.5, measure: "bend" }), arch]);
  expect(rulesOf(part)).not.toContain("short-flange");
  expect(part.plan.blanks[0].bends).toEqual({ made: 2, all: 2 });
});

test("a hem is bent to a sharp angle and then closed", () => {
  const part = planOf([sheet(), wall("front", { angle: 180, radius: 0.5, length: 14 })]);
  expect(part.plan.setups.at(-1).operations.map(({ operation }) => operation)).toEqual(["bend", "close-hem"]);
});

test.each([
  ["near-bend", [sheet(), wall("front"), hole({ y: 10 })], [sheet(), wall("front"), hole({ y: 12.5 })]],
  ["near-edge", [sheet(), hole({ x: 5 })], [sheet(), hole({ x: 6.5 })]],
  ["short-flange", [sheet(), wall("front", { length: 6 })], [sheet(), wall("front", { length: 9 })]],
  ["tight-radius", [sheet(), wall("front", { radius: 0.5 })], [sheet(), wall("front", { radius: 1 })]],
  ["odd-thickness", [sheet({ thickness: 2.15 })], [sheet({ thickness: 1.519 })]],
  [
    "missing-relief",
    [sheet(), wall("front", { run: "part", relief: "square", reliefWidth: 0.1, reliefDepth: 0 })],
    [sheet(), wall("front", { run: "part" })],
  ],
  [
    "blocked-bend",
    [sheet({ width: 14 }), wall("front", { length: 300 }), wall("back", { length: 300 })],
    [sheet(), wall("front"), wall("back")],
  ],
])("the finding %s fires for a part that has the fault, and not for its neighbour", (rule, faulty, sound) => {
  expect([rulesOf(planOf(faulty)), rulesOf(planOf(sound))]).toEqual([[rule], []]);
});
