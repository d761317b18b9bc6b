import { expect, test } from "vitest";
import { box, cut, pin } from "../../recognition/test-shapes";
import { planned, shopWith } from "../test-support";
import { featureList, holeTable } from "./csv";
import { setupSheet } from "./setup-sheet";
import { planText } from "./text";

const shape = cut(box(20, 20, 12, 60, 30, 8), ...[20, 40, 60].map((x) => pin(x, 8, 0, 6, 20)), pin(90, 50, 0, 4, 20));
const { plan, report } = planned(shape);
const lines = (csv) => csv.split("\r\n").slice(0, -1);

test("the hole table has a row for each hole, the smallest first", () => {
  const [heads, ...rows] = lines(holeTable(plan, report));
  expect(heads).toMatch(/^\ufeffFeature,Name,Sort,Body,Parent,X,Y,Z,Axis X,Axis Y,Axis Z,Diameter,Depth,Thread,/);
  expect(rows).toHaveLength(4);
  expect(rows[0]).toMatch(
    /^F\d,Through hole ⌀4 × 20,THROUGH-HOLE,1,,90,50,20,0,0,-1,4,20,,.*,1,"Spot \(.*; Drill \(Drill ⌀4\)",0\.\d+,$/,
  );
});

test("the feature list has every feature, patterns too", () => {
  const rows = lines(featureList(plan, report)).slice(1);
  expect(rows.map((row) => row.split(",")[0])).toEqual(report.features.map(({ id }) => id));
  expect(rows.find((row) => row.includes("PATTERN"))).toMatch(/Through F\d F\d F\d/);
});

test.each(["=1+1", "+1", "-2+3", "@SUM(A1)", " =1", "\t=1", '=HYPERLINK("a","b")'])(
  "%j stays text in a table",
  (label) => {
    const named = { ...report, features: report.features.map((feature) => ({ ...feature, label })) };
    const cell = lines(featureList(plan, named))[1].replace(/^F1,"?/, "");
    expect(cell.startsWith(`'${label.replaceAll('"', '""')}`)).toBe(true);
  },
);

test("the setup sheet needs no other file, and has every setup, tool and finding", () => {
  const picture = "data:image/png;base64,AAAA";
  const sheet = setupSheet(plan, report, { part: picture, setups: new Map([[plan.setups[0], picture]]) });
  expect(sheet.match(/(src|href)="[^"]*"/g)).toEqual([`src="${picture}"`, `src="${picture}"`]);
  for (const text of [
    "Setup 1: Mill, from +Z",
    "Drill Ø4",
    "3 × Through hole Ø6 × 20",
    "Sharp inside corner",
    "estimates",
  ])
    expect(sheet).toContain(text);
});

test("names stay text on the sheet and in the terminal", () => {
  const name = "<img src=x onerror='a'>\u001b[2J&";
  const shop = shopWith(`(material aluminium :name "${name}") (machine mill :name "${name}")
    (finding f :for HOLE :title "${name}" :message "${name}") (plan p :for RECTANGULAR-POCKET :do ((give-up "${name}")))`);
  const part = planned(shape, { shop, file: name });
  const sheet = setupSheet(part.plan, part.report);
  expect(sheet).not.toContain("<img");
  expect(sheet.split("&#60;img src=x onerror=&#39;a&#39;&#62;").length).toBeGreaterThan(7);
  expect(planText(part.plan, part.report)).not.toContain("\u001b");
});

test("in inches the words change, and the plan's numbers do not", () => {
  const inches = planned(shape, { units: "in" });
  const drilling = ({ setups }) => setups[0].operations.find(({ operation }) => operation === "drill");
  expect(drilling(plan).note).toMatch(/^20 through/);
  expect(drilling(inches.plan).note).toMatch(/^0\.7874″ through/);
  expect({ ...drilling(inches.plan), note: "" }).toEqual({ ...drilling(plan), note: "" });
  const sheet = setupSheet(inches.plan, report, {}, "in");
  for (const text of ["in/min", " lb", "Through hole Ø0.1575″ × 0.7874″", "finished 3.937″ × 2.362″ × 0.787″"])
    expect(sheet).toContain(text);
});
