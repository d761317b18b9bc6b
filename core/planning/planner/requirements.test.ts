import { makeCylinder } from "replicad";
import { describe, expect, test } from "vitest";
import { box, cut, pin, prism, rounded, shaft } from "../../recognition/test-shapes";
import { graphOfShape } from "../../recognition/test-support";
import { unsound } from "../stock/test-support";
import { faultsOf, planned } from "../test-support";

const own = ({ operations }) => operations.filter(({ feature }) => feature !== null);
const steps = (part) => own(part).map(({ operation, tool }) => `${operation} ${tool.diameter}`);
const rules = ({ plan }) => plan.findings.map(({ rule }) => rule);
const hole = (diameter) => graphOfShape(cut(pin(50, 30, 0, diameter, 20)));
const asked = (graph, requirement, id = "F1") => planned(graph, { requirements: { [id]: requirement } });
const pocket = graphOfShape(cut(prism(rounded(60, 30, 5), 12, 8)));

describe("a fit", () => {
  test("is reamed where the library has the reamer, and otherwise bored", () => {
    expect(steps(asked(hole(8), { fit: "H7" }))).toEqual(["spot 6", "drill 7.8", "finish-ream 8"]);
    expect(steps(asked(hole(17), { fit: "H7" })).at(-1)).toMatch(/^finish-bore/);
    expect(steps(asked(hole(8), { fit: "H13" }))).toEqual(["spot 6", "drill 8"]);
  });

  test("of an ISOF node is reamed too", () => {
    const graph = hole(8);
    const face = graph.faces.find(({ surface }) => surface.kind === "cylinder");
    const notes = [{ sort: "ISOF", faces: [face.id], attributes: { fit: { symbol: "h7" } } }];
    expect(steps(planned({ ...graph, notes })).at(-1)).toBe("finish-ream 8");
  });

  test("on a shaft or a slot brings a cut to size", () => {
    const graph = graphOfShape(shaft());
    const { id } = planned(graph).report.features.find(({ attributes }) => attributes.diameter === 16);
    const sized = own(asked(graph, { fit: "g6" }, id)).filter(({ operation }) => operation === "size-turn");
    expect(sized.map(({ note }) => note)).toEqual([expect.stringContaining("g6")]);
    expect(steps(asked(cut(box(0, 20, 12, 100, 12, 8)), { fit: "N9" })).at(-1)).toMatch(/^size-mill/);
  });

  test("that the shop cannot hold, or that is none, is a finding", () => {
    expect(["H4", "tight"].map((fit) => rules(asked(hole(8), { fit })))).toEqual([
      ["tolerance-too-fine"],
      ["stray-fit"],
    ]);
  });
});

test("a thread is tapped, turned, or a finding", () => {
  expect(steps(asked(hole(6.8), { thread: "M8x12" })).at(-1)).toBe("tap 8");
  const graph = graphOfShape(shaft());
  const { id } = planned(graph).report.features.find(({ attributes }) => attributes.diameter === 16);
  expect(steps(asked(graph, { thread: "M16" }, id)).filter((step) => /thread/.test(step))).toHaveLength(1);
  for (const [part, message] of [
    [asked(hole(12), { thread: "M6" }), "does not go with ⌀12"],
    [asked(hole(12), { thread: "big" }), "no known form"],
    [asked(pocket, { thread: "M6" }), "needs a hole"],
  ]) {
    expect(part.plan.findings).toMatchObject([{ rule: "thread-not-cut", message: expect.stringContaining(message) }]);
    expect([faultsOf(part), part.plan.unplanned]).toEqual([[], []]);
  }
});

test("a finish slows the finishing cut, and one too fine is a finding", () => {
  const feedFor = (finish) => own(asked(pocket, { finish })).at(-1).feed;
  expect(feedFor(0.8) / feedFor(3.2)).toBeCloseTo(0.5, 2);
  expect(steps(asked(hole(8), { finish: 1.6 })).at(-1)).toBe("finish-ream 8");
  expect([0.1, -1].map((finish) => rules(asked(pocket, { finish })))).toEqual([["finish-not-held"], ["stray-finish"]]);
});

test("faces that a tolerance ties together and that no one setup reaches are a finding", () => {
  const graph = graphOfShape(cut(pin(20, 30, 10, 10, 10), makeCylinder(4, 10, [70, 0, 10], [0, 1, 0])));
  const floors = graph.faces.filter(({ surface, area }) => surface.kind === "plane" && area < 100).map(({ id }) => id);
  const pmi = [{ type: "position", value: 0.02, text: "⌖ 0.02", faces: floors }];
  expect(rules(planned(graph, { pmi }))).toContain("tolerance-across-setups");
});

describe("the estimator's tool", () => {
  const change = (operation, name, reach) => ({ body: 1, feature: "F1", operation, nth: 0, tool: { name, reach } });

  test("may be any of the choices, and the time follows it", () => {
    const [rough] = own(planned(pocket, { choices: true }));
    expect(rough.choices.length).toBeGreaterThan(3);
    for (const { name, reach } of rough.choices.slice(0, 4)) {
      const part = planned(pocket, { tools: [change("rough-mill", name, reach)] });
      expect([part.plan.refused, own(part)[0].tool]).toMatchObject([[], { name, reach }]);
    }
    const [slower] = own(planned(pocket, { tools: [change("rough-mill", "End mill ⌀4", 12)] }));
    expect(slower.minutes).toBeGreaterThan(2 * rough.minutes);
  });

  test("may be a wider one for the bulk, and the plan's own then takes the corners", () => {
    const part = planned(pocket, { tools: [change("rough-mill", "End mill ⌀25", 75)] });
    expect([steps(part), part.plan.refused]).toEqual([["rough-mill 25", "rest-mill 10", "finish-mill 10"], []]);
    expect([unsound(part), part.plan.blanks[0].removed]).toEqual([[], 1]);
  });

  test.each([
    ["rough-mill", "End mill ⌀32", 100, "without cutting into the part"],
    ["finish-mill", "End mill ⌀20", 60, "would cut into the part"],
    ["finish-mill", "End mill ⌀2", 6, "reaches only 6"],
    ["finish-mill", "Drill ⌀5", 52, "not a tool for this operation"],
    ["finish-mill", "End mill ⌀7", 20, "The library has no"],
    ["drill", "Drill ⌀5", 52, "no longer has"],
  ])("for %s is not %s", (operation, name, reach, reason) => {
    const part = planned(pocket, { tools: [change(operation, name, reach)] });
    expect(part.plan.refused).toMatchObject([{ reason: expect.stringContaining(reason) }]);
    expect(steps(part)).toEqual(steps(planned(pocket)));
  });
});
