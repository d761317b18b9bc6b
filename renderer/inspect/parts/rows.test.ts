import { expect, test } from "vitest";
import { partsCsv, sorted } from "./rows";

const explained = { share: 0.978, bodies: 1, bent: 0, open: 0, unexplainedFaces: 0 };
const ready = (path, faces, families) => ({
  source: { path },
  progress: { state: "ready", summary: { faces, features: 3, families, explained, warnings: [], ms: 1250 } },
});
const ROWS = [
  ready("part 10.step", 7, [["HOLE", 3]]),
  { source: { path: "jobs/=bad.tec" }, progress: { state: "refused", line: 3, reason: 'unbalanced "("' } },
  ready("=SUM(A1).step", 20, [["POCKET", 3]]),
  ready("part 9.step", 7, [["HOLE", 3]]),
];

test("names sort by their numbers, and rows without a figure stay last", () => {
  const names = (by, descending) => sorted(ROWS, { by, descending }).map(({ source }) => source.path);
  expect(names("name", true).slice(0, 2)).toEqual(["part 10.step", "part 9.step"]);
  expect(names("faces", false)).toEqual(["part 9.step", "part 10.step", "=SUM(A1).step", "jobs/=bad.tec"]);
  expect(names("faces", true)).toEqual(["=SUM(A1).step", "part 9.step", "part 10.step", "jobs/=bad.tec"]);
});

test("the CSV has a column for each family, and a name stays text", () => {
  expect(partsCsv(ROWS.slice(0, 3)).split("\r\n")).toEqual([
    "\ufeffFile,State,Faces,Features,Pocket,Hole,Unexplained faces,Seconds,Remarks,Waste explained",
    "part 10.step,Ready,7,3,0,3,0,1.25,,97%",
    'jobs/=bad.tec,Refused,,,,,,,"Line 3: unbalanced ""(""",',
    "'=SUM(A1).step,Ready,20,3,3,0,0,1.25,,97%",
    "",
  ]);
});
