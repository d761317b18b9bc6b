import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../geometry/random";
import { geometryFunctions } from "../recognition/functions";
import { box, cut, pin, points, polygon, prism, raised, rounded, shaft } from "../recognition/test-shapes";
import { graphOfShape, libraryWith } from "../recognition/test-support";
import { holdsLesson, NEW_GRAMMAR, withLesson, withoutSort } from "./grammar-text";
import { newLesson, sortFromName, study } from "./lesson";
import { lessonText } from "./rule-text";
import { functionNameOf } from "./source-text";
import { exampleOf, facesWithin, foundBy, grammarFor, shuffled } from "./test-support";
import { VOCABULARY_NAMES } from "./vocabulary";

/** A round seat with a tongue to one side. */
const keyhole = (x, y, scale = 1, depth = 6) =>
  pin(x, y, 20 - depth, 12 * scale, depth).fuse(box(x, y - 2 * scale, 20 - depth, 12 * scale, 4 * scale, depth));
const first = graphOfShape(cut(keyhole(20, 20), keyhole(60, 40), box(50, 5, 12, 20, 10, 8)));
const lessonOn = (graph, region) => newLesson("SEAT", exampleOf(graph, facesWithin(graph, region)));
const KEYHOLE = [10, 10, 35, 30];
const choice = (lesson, attribute) => study(lesson).taughtRules[0].choices.find((each) => each.attribute === attribute);
const sizes = (features, ...names) => features.map(({ attributes }) => names.map((name) => attributes[name])).sort();

describe("one example", () => {
  const lesson = lessonOn(first, KEYHOLE);

  test("gives a rule that reads as the faces look", () => {
    const [rule] = lessonText("SEAT", study(lesson)).rules;
    expect(rule).toContain("(PLANE floor)");
    expect(rule).toContain("(nr (% floor) (% corner)) (meet? (% floor) (% corner) 'concave 90)");
    expect(rule).toMatch(/\(meet\? \(% corner\) \(% wall-\d\) 'convex\)/);
    expect(rule).toContain("(enclosed-by? (% floor) (% faces))");
    expect(rule).not.toMatch(/about\?|in-range\?/);
  });

  test("finds the other instances, wins their faces and leaves the rest", () => {
    const { taught, others } = foundBy(lesson, first);
    expect(taught.map(({ label }) => label)).toEqual(["Seat 18 × 12 × 6", "Seat 18 × 12 × 6"]);
    expect(taught[0].attributes).toMatchObject({ cornerRadius: 6, axis: [0, 0, -1], position: [23, 20, 20] });
    expect(others).toEqual(["Rectangular pocket 20 × 10 × 8"]);
  });

  test("holds for any size, position, orientation and order of faces", () => {
    const part = cut(keyhole(50, 30, 1.5, 9).rotate(37, [50, 30, 0], [0, 0, 1]));
    const direction = fc.tuple(
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: -9, max: 9 }),
    );
    fc.assert(
      fc.property(direction, fc.integer({ min: 1, max: 359 }), (axis, angle) => {
        const moved = graphOfShape(part.clone().rotate(angle, [0, 0, 0], axis).translate(axis));
        const found = sizes(foundBy(lesson, shuffled(moved, new Random(angle))).taught, "length", "width", "depth");
        expect(found).toEqual([[27, 18, 9].map((size) => expect.closeTo(size, 2))]);
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test("gives the same rule whatever the order of the example's faces", () => {
    const again = lessonOn(shuffled(first, new Random(5)), KEYHOLE);
    expect(lessonText("SEAT", study(again))).toEqual(lessonText("SEAT", study(lesson)));
  });

  test("a ticked dimension must hold, and an unticked one is not reported", () => {
    const strict = {
      ...lesson,
      required: { [choice(lesson, "corner-radius").id]: true },
      reported: { [choice(lesson, "width").id]: false },
    };
    const both = graphOfShape(cut(keyhole(20, 20, 1, 9), keyhole(60, 35, 1.5)));
    expect(sizes(foundBy(strict, both).taught, "cornerRadius", "depth", "width")).toEqual([[6, 9, undefined]]);
  });

  test("applies to turned bodies too, which are still read as turned", () => {
    const hole = lessonOn(graphOfShape(cut(pin(20, 20, 12, 8, 8))), KEYHOLE);
    const drilled = graphOfShape(shaft().cut(pin(15, 0, 44, 3, 6).translate(2.5, 0, 0)));
    const { taught, others } = foundBy(hole, drilled);
    expect(taught.map(({ label }) => label)).toEqual(["Seat ⌀3 × 6"]);
    expect(others.filter((label) => label.startsWith("Shaft ⌀"))).toHaveLength(1);
  });
});

describe("more examples", () => {
  const pockets = graphOfShape(
    cut(
      box(10, 10, 12, 20, 10, 8),
      prism(polygon(points(50, 10, 70, 10, 76, 22, 56, 22)), 12, 8),
      pin(20, 45, 12, 9, 8),
    ),
  );
  const square = lessonOn(pockets, [5, 5, 35, 25]);
  const add = (lesson, graph, region, list = "examples") => ({
    ...lesson,
    [list]: [...lesson[list], exampleOf(graph, facesWithin(graph, region))],
  });

  test("a second one loosens the rule just where they differ", () => {
    expect(foundBy(square, pockets).taught).toHaveLength(1);
    const loosened = add(square, pockets, [45, 5, 80, 25]);
    expect(foundBy(loosened, pockets).taught).toHaveLength(2);
    const [{ choices }] = study(loosened).taughtRules;
    expect(choices.filter(({ usual, common }) => usual && !common).map(({ trait }) => trait)).toEqual([
      "right-angled?",
    ]);
  });

  test("one with other faces gets a rule of its own", () => {
    const both = add(square, pockets, [10, 35, 30, 55]);
    expect(study(both).taughtRules).toHaveLength(2);
    expect(
      foundBy(both, pockets)
        .taught.map(({ faces }) => faces.length)
        .sort(),
    ).toEqual([2, 5]);
  });

  const holes = graphOfShape(cut(...[6, 8, 12, 14].map((diameter, i) => pin(15 + 22 * i, 30, 10, diameter, 10))));
  const hole = (i) => [5 + 22 * i, 20, 25 + 22 * i, 40];

  test("a wrong match bounds the size that tells it apart", () => {
    const tightened = add(lessonOn(holes, hole(0)), holes, hole(2), "wrong");
    expect(choice(tightened, "diameter")).toMatchObject({ tightened: true, demand: { high: 9 } });
    expect(sizes(foundBy(tightened, holes).taught, "diameter")).toEqual([[6], [8]]);
  });

  test("a difference of shape is preferred to one of size", () => {
    const part = graphOfShape(cut(box(10, 10, 12, 20, 10, 8), box(50, 10, 12, 30, 20, 8), pin(65, 20, 0, 5, 12)));
    const tightened = add(lessonOn(part, [5, 5, 35, 25]), part, [45, 5, 85, 35, 11], "wrong");
    expect(study(tightened).taughtRules[0].choices.filter((each) => each.tightened)).toMatchObject([
      { trait: "pierced?" },
    ]);
    expect(sizes(foundBy(tightened, part).taught, "length")).toEqual([[20]]);
  });

  test("a wrong match that is just like an example is reported", () => {
    expect(study(add(lessonOn(first, KEYHOLE), first, [50, 30, 75, 50], "wrong")).unresolved).toHaveLength(1);
  });

  test("a ticked dimension spans the examples", () => {
    const two = add(lessonOn(holes, hole(0)), holes, hole(2));
    const ticked = { ...two, required: { [choice(two, "diameter").id]: true } };
    expect(sizes(foundBy(ticked, holes).taught, "diameter")).toEqual([[12], [6], [8]]);
  });
});

test.each([
  ["a rounded pocket", () => cut(prism(rounded(40, 24, 4), 12, 8)), "Seat 40 × 24 × 8"],
  ["a passage", () => cut(box(30, 20, 0, 30, 10, 20)), "Seat 30 × 10 × 20"],
  ["a counterbore", () => cut(pin(50, 30, 0, 8, 20), pin(50, 30, 15, 14, 5)), "Seat ⌀8 × 20"],
  ["a boss", () => raised(pin(50, 30, 20, 16, 7)), "Seat ⌀16 × 7"],
])("%s is found again from its own faces", (_, make, label) => {
  const graph = graphOfShape(make());
  expect(foundBy(lessonOn(graph, [5, 5, 95, 55]), graph).taught).toMatchObject([
    { label: expect.stringMatching(label) },
  ]);
});

test("many faces that can change places do not make the parser try every order", () => {
  const holes = [0, 1, 2, 3, 4, 5, 6].map((i) => pin(20 + 10 * i, 30, 6, 4, 6));
  const graph = graphOfShape(cut(box(10, 20, 12, 80, 20, 8), ...holes));
  const { taught, patches } = foundBy(lessonOn(graph, [5, 5, 95, 55]), graph);
  expect(taught.map(({ faces }) => faces.length)).toEqual([19]);
  expect(patches).toBeLessThan(1500);
});

test("faces that do not touch are refused", () => {
  const apart = [...facesWithin(first, KEYHOLE), ...facesWithin(first, [45, 2, 75, 17])];
  expect(() => exampleOf(first, apart)).toThrow("the faces do not all touch");
  expect(() => exampleOf(first, [])).toThrow("pick at least one face");
});

test("a name becomes a sort, or is refused", () => {
  expect(sortFromName(' O-ring "seat" (größer); ')).toBe("O-RING-SEAT-GRÖSSER");
  expect(() => sortFromName("3 holes")).toThrow("begins with a letter");
  expect(() => sortFromName("blind hole", ["BLIND-HOLE"])).toThrow("already uses");
});

describe("in the user's grammar", () => {
  const text = lessonText("SEAT", study(lessonOn(first, KEYHOLE)));
  const typed = `; mine (really\r\n(make-gg :include "milling" ; ")"\r\n :sorts '(((nonterminal X) (FACE . f)) ; last\r\n))`;

  test.each([NEW_GRAMMAR, typed])("a lesson replaces its earlier form, and leaves the rest", (before) => {
    const once = withLesson(before, "my.gg", text);
    const twice = withLesson(once, "my.gg", text);
    expect(twice.replace(/\s+/g, " ")).toBe(once.replace(/\s+/g, " "));
    expect([holdsLesson(twice, text), holdsLesson(twice.replace("'concave", "'convex"), text)]).toEqual([true, false]);
    const sortsOf = (code) =>
      libraryWith({ "my.gg": code })
        .get("my")
        .sorts.all.map(({ name }) => name);
    expect(sortsOf(twice)).toEqual([...sortsOf(before), "SEAT"]);
    expect(sortsOf(withoutSort(twice, "my.gg", "SEAT"))).toEqual(sortsOf(before));
  });

  test("a part's name cannot break out of its comment", () => {
    const lesson = lessonOn(first, KEYHOLE);
    lesson.examples[0].part = 'a\n(error "x").step';
    expect(grammarFor(lesson)).toContain(';; Taught from an example in a (error "x").step.');
  });

  test("the vocabulary replaces no shipped function", () => {
    const shipped = libraryWith().get("turning").definitions.map(functionNameOf);
    const clashes = (name) => shipped.includes(name.toUpperCase()) || name in geometryFunctions;
    expect(VOCABULARY_NAMES.filter(clashes)).toEqual([]);
  });
});
