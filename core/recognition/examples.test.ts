import { expect, test } from "vitest";
import { EXAMPLES } from "./examples";
import { labelsOf, libraryWith, reportOf } from "./test-support";

const examples = Object.values(EXAMPLES).flatMap((group) => Object.entries(group));

test.each(examples)("%s is named and measured, however the part lies", (sort, [label, make]) => {
  const part = make();
  const report = reportOf(part);
  expect(report.features.filter((feature) => feature.sort === sort).map((feature) => feature.label)).toContain(label);
  expect(labelsOf(report)).not.toContain("unexplained");
  expect(labelsOf(reportOf(part.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31)))).toEqual(
    labelsOf(report),
  );
});

test("every feature sort that has no subsorts has an example", () => {
  const { sorts } = libraryWith().get("turning");
  const leaves = sorts.get("FEATURE").subsorts.filter(({ subsorts }) => subsorts.length === 0);
  expect(leaves.map(({ name }) => name).filter((name) => !examples.some(([sort]) => sort === name))).toEqual([]);
});
