import { makeCylinder } from "replicad";
import { describe, expect, test } from "vitest";
import { grammarLoader } from "../parser/grammar/grammar-files";
import { solidHolds } from "../recognition/volume/chords";
import { angle, FORMS, panel, shellWithHole, strip } from "../sheet/test-parts";
import { explainedInWords, explainedOf } from "./explained";
import { GrammarLibrary } from "./library";
import { box, pin, points, polygon, prism, rounded, turned } from "./test-shapes";
import { graphOfShape, having, labelsOf, libraryWith, reportOf, shippedText } from "./test-support";

const askew = (part) => part.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31);
/** What there is besides the outline and the flanges, which every part has. */
const particulars = (report) => labelsOf(report).filter((label) => !/^(Outline|Base flange|Flange) /.test(label));
const SQUARE = "Bend 90° up R3 × 60";

const PARTS = {
  "a hem": [() => strip(1, 50, 40, [180, 0.1], 10), ["Hem 180° up R0.1 × 50"]],
  "a curl": [() => strip(1, 50, 40, [270, 3]), ["Curl 270° up R3 × 50"]],
  "a U": [() => strip(2, 40, 30, [180, 10], 25), ["Bend 180° up R10 × 40"]],
  "a rolled shell": [() => strip(2, 60, [200, 50]), ["Rolled bend 200° up R50 × 60"]],
  "a jog": [
    () => strip(1, 50, 40, [90, 1], 2, [-90, 1.5], 25),
    ["Bend 90° down R1.5 × 50", "Bend 90° up R1 × 50", "Jog 50, offset 5.5"],
  ],
  "a sharp corner": [() => box(0, 0, 0, 80, 50, 30).cut(box(0, 0, 1.5, 80, 48.5, 30)), ["Sharp bend 90° up R0 × 80"]],
  "a flange between reliefs": [
    () =>
      box(-20, 0, 0, 100, 55, 2)
        .cut(box(-2, 48, 0, 64, 9, 2))
        .fuse(angle()),
    [SQUARE, "Bend relief 7 × 2", "Bend relief 7 × 2"],
  ],
  "notches and a tab": [
    () =>
      prism(
        polygon(
          points(0, 0, 20, 0, 20, -5, 30, -5, 30, 0, 60, 0, 65, 8, 70, 0, 120, 0, 120, 70, 105, 70, 105, 80, 0, 80),
        ),
        0,
        2,
      ).cut(pin(0, 40, 0, 12, 2)),
    ["Corner notch 15 × 10", "Notch 10 × 8", "Notch 12 × 6", "Tab 10 × 5"],
  ],
  "cut-outs": [
    () =>
      panel()
        .cut(prism(rounded(30, 20, 2, 30, 20), 0, 1))
        .cut(prism(rounded(24, 6, 3, 80, 20), 0, 1))
        .cut(pin(30, 60, 0, 10, 1).fuse(prism(rounded(24, 4, 2, 38, 60), 0, 1)))
        .cut(pin(80, 60, 0, 20, 1).fuse(box(88, 58, 0, 4, 4, 1))),
    ["Cut-out 22 × 20 × 1", "Keyhole 25 × 10 × 1", "Rectangular cut-out 30 × 20 × 1", "Slot 24 × 6 × 1"],
  ],
  countersinks: [
    () =>
      angle()
        .cut(turned(points(0, 0, 3, 0, 3, 1, 4, 2, 0, 2)).translate(30, 20, 0))
        .cut(turned(points(0, 0, 2, 0, 4, 2, 0, 2)).translate(10, 20, 0)),
    [SQUARE, "Through hole ⌀4 × 2, countersink ⌀8", "Through hole ⌀6 × 2, countersink ⌀8"],
  ],
  "holes in line through a hem": [
    () => strip(1, 50, 40, [180, 0.1], 20).cut(pin(25, 30, 0, 5, 3)),
    ["Hem 180° up R0.1 × 50", "Through hole ⌀5 × 1", "Through hole ⌀5 × 1"],
  ],
  "a window across a bend": [
    () => angle().cut(box(25, 40, 0, 10, 20, 15)),
    ["Bend 90° up R3 × 50", "Rectangular cut-out 26.095 × 10 × 2"],
  ],
  "a notch across a bend": [() => angle().cut(box(0, 40, 0, 10, 20, 15)), ["Bend 90° up R3 × 50", "Notch 26.095 × 10"]],
  "a lance": [
    () =>
      box(-30, -20, 0, 80, 80, 2)
        .cut(box(0, 20, 0, 20, 30, 2))
        .fuse(strip(2, 20, 20, [45, 2], 15)),
    ["Bend 45° up R2 × 20", "Cut-out 30 × 20 × 2"],
  ],
  "a dimple with a hole": [FORMS.piercedDimple, ["Dimple ⌀20.828 × 3, up", "Hole in a form ⌀5 × 1"]],
  "a bead": [FORMS.bead, [expect.stringMatching(/^Bead 47.746 × 7.746 × (3|2.9\d+), up$/)]],
  "a louvre": [FORMS.louvre, ["Louvre 51.832 × 5.916 × 5, up"]],
  "a square louvre": [FORMS.squareLouvre, ["Louvre 42 × 12 × 5, up"]],
  "a bridge": [FORMS.bridge, ["Bridge 20.828 × 10 × 4, up"]],
  "an extruded hole": [FORMS.extrudedHole, ["Extruded hole ⌀10 × 3, up"]],
  "an emboss": [FORMS.emboss, ["Emboss 40.828 × 30.828 × 3, up"]],
  "a stud": [() => angle().fuse(pin(30, 20, 2, 5, 10)), [SQUARE, "Boss ⌀5 × 10"]],
};

test.each(Object.entries(PARTS))("a sheet with %s is named and proven, lying askew", (_, [make, labels]) => {
  const report = reportOf(askew(make()));
  expect(particulars(report)).toEqual(labels);
  expect(report.bodies).toMatchObject([{ kind: "sheet", grammar: "sheet", explained: 1, sheet: { problems: [] } }]);
  expect([...report.warnings, ...report.features.filter(({ proven }) => !proven)]).toEqual([]);
});

const channel = graphOfShape(strip(2, 60, 20, [90, 3], 50, [90, 3], 30, [-45, 2], 10).cut(pin(30, 10, 0, 6, 2)));

test("flanges and bends form a tree from the largest flange, and the blank is the flat", () => {
  const report = reportOf(channel);
  const byId = new Map(report.features.map((feature) => [feature.id, feature]));
  const pathTo = (feature) => (feature ? [...pathTo(byId.get(feature.parent)), feature.label] : []);
  expect(pathTo(having(report, "HOLE")[0])).toEqual([
    "Base flange 60 × 50",
    SQUARE,
    "Flange 60 × 20",
    "Through hole ⌀6 × 2",
  ]);
  expect(pathTo(report.features.find(({ label }) => label === "Flange 60 × 10")).slice(1, -1)).toEqual([
    SQUARE,
    "Flange 60 × 30",
    "Bend 45° down R2 × 60",
  ]);
  const length = expect.closeTo(110 + Math.PI * 3.88 + (Math.PI / 4) * 2.88, 3);
  expect(report.bodies[0]).toMatchObject({
    sheet: { thickness: 2, flat: [length, 60] },
    blank: { shape: "sheet", size: [length, 60, 2] },
  });
});

test("a hole that was round in the flat is still a hole when it has been rolled", () => {
  const [hole] = having(reportOf(shellWithHole()), "THROUGH-HOLE");
  expect(hole).toMatchObject({
    sort: "HOLE-IN-BEND",
    proven: true,
    attributes: { diameter: expect.closeTo(12, 1), depth: 2 },
  });
});

test("a cut across a bend removes the air there, and none of the part", () => {
  const [{ removes }] = having(reportOf(angle().cut(box(25, 40, 0, 10, 20, 15)), { volumes: true }), "CUT-OUT");
  const isRemoved = (point) => removes.some((solid) => solidHolds(solid, point));
  const inBend = (x, radius) => [x, 50 + radius * Math.sin(0.7), 5 - radius * Math.cos(0.7)];
  expect([[30, 45, 1], inBend(30, 4), [30, 54, 10]].map(isRemoved)).toEqual([true, true, true]);
  expect([[30, 39, 1], inBend(24, 4), inBend(30, 2), [30, 54, 16]].map(isRemoved)).toEqual([
    false,
    false,
    false,
    false,
  ]);
});

test.each([
  ["a thin plate with a pocket", () => box(0, 0, 0, 100, 60, 3).cut(box(20, 20, 2, 30, 20, 1))],
  ["a thin plate with a step", () => box(0, 0, 0, 100, 60, 3).cut(box(0, 0, 2, 10, 60, 1))],
  [
    "a thin plate with a bored boss",
    () =>
      panel()
        .fuse(pin(60, 40, 1, 8, 5))
        .cut(pin(60, 40, 0, 6, 6)),
  ],
  ["a thin-walled tray", () => box(0, 0, 0, 100, 60, 20).cut(box(2, 2, 2, 96, 56, 20))],
  ["a tee", () => box(0, 0, 0, 100, 60, 2).fuse(box(0, 29, 2, 100, 2, 30))],
  [
    "a slit bush",
    () =>
      makeCylinder(12, 30)
        .cut(makeCylinder(10, 30))
        .cut(box(0, -1, 0, 20, 2, 30)),
  ],
])("%s is no sheet", (_, make) => {
  expect(reportOf(make()).bodies[0].sheet).toBeUndefined();
});

describe("the grammar stays in charge", () => {
  const withShop = (text, name = "shop") =>
    reportOf(channel, { grammar: name, grammars: libraryWith({ [`${name}.gg`]: text }) });

  test("a thick plate is sheet only when the user says so, and a sheet can be read as milled", () => {
    const plate = graphOfShape(box(0, 0, 0, 100, 60, 10).cut(box(40, 0, 0, 20, 10, 10)));
    expect(reportOf(plate).bodies[0].kind).toBe("milled");
    const told = reportOf(plate, { grammar: "sheet" });
    expect([told.bodies[0].sheet.flat, particulars(told)]).toEqual([[100, 60], ["Notch 20 × 10"]]);
    const milled = reportOf(channel, { grammar: "milling" });
    expect([having(milled, "BEND"), explainedInWords(explainedOf(milled))[0]]).toEqual([[], "not unfolded"]);
  });

  test("without a rule its faces are unexplained, and a shop adds its own", () => {
    const without = withShop('(make-gg :name "shop" :include "sheet" :without (BEND))');
    expect(without.faces.filter(({ status }) => status === "unexplained")).toHaveLength(6);
    const added = withShop(`(make-gg :name "shop" :include "sheet"
      :sorts '(((nonterminal SHORT-FLANGE (include FEATURE) (supersorts FEATURE)) (FLANGE . flange)))
      :rules '((SHORT-FLANGE ((FLANGE flange ((< (% flange width) (* 6 (sheet-thickness)))))))))`);
    expect(having(added, "SHORT-FLANGE")).toMatchObject([
      {
        label: "Short flange 60 × 10",
        parent: having(added, "BEND").find(({ attributes }) => attributes.angle === 45).id,
      },
    ]);
  });

  test("an older grammar keeps its own names, even that of its file", () => {
    const text = `(make-gg :name "sheet" :include "automatic"
      :sorts '(((nonterminal FLANGE (include FEATURE) (supersorts FEATURE)) (THROUGH-HOLE . hole)))
      :rules '((FLANGE ((THROUGH-HOLE hole ((circle? (% hole diameter)) (bend-of 1 2)))))))
      (defun circle? (diameter) (= diameter 6)) (defun bend-of (a b) t)`;
    const shipped = libraryWith()
      .get("sheet")
      .files.flatMap((name) => [name, name.replace(".gg", ".lisp")])
      .flatMap((name) => (shippedText(name) ? [{ name, text: shippedText(name) }] : []));
    const grammars = new GrammarLibrary(
      grammarLoader(shipped, [{ name: "sheet.gg", bytes: new TextEncoder().encode(text) }]),
    );
    const report = reportOf(channel, { grammar: "sheet.gg", grammars });
    expect(having(report, "FLANGE").map(({ label }) => label)).toEqual(["Flange ⌀6 × 2"]);
    expect([having(report, "BEND").length, report.bodies[0].explained, report.warnings]).toEqual([3, 1, []]);
  });
});
