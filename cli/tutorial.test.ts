import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { GrammarLibrary } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import { NEW_GRAMMAR, OWN_GRAMMAR_NAME, withLesson } from "../core/teaching/grammar-text";
import { newLesson, sortFromName, study } from "../core/teaching/lesson";
import { bodyOfFaces, observe } from "../core/teaching/observe";
import { lessonText } from "../core/teaching/rule-text";
import { specimenOf } from "../core/teaching/specimen";
import { whyNot } from "../core/teaching/why-not";
import { loadGrammarFile } from "../node/grammar-files";
import { readGraph } from "../node/read-part";
import { builtCommand } from "./test-support";

const tutorial = readFileSync("docs/tutorial.md", "utf8").replaceAll("\r\n", "\n");
const blocks = (language) =>
  Array.from(tutorial.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\``, "gms")), ([, text]) => text);
const [ruleExcerpt, dowels] = blocks("lisp");

const { folder, facetree } = builtCommand();
cpSync("samples", join(folder, "samples"), { recursive: true });
writeFileSync(join(folder, "dowels.gg"), dowels);

const grammars = new GrammarLibrary(loadGrammarFile);
async function facesOf(sample, label) {
  const { graph } = await readGraph(`samples/${sample}.step`);
  const { faces } = recognize(graph, { file: sample, grammars }).features.find((each) => each.label.startsWith(label));
  return { graph, faces };
}
async function exampleOf(sample, label) {
  const { graph, faces } = await facesOf(sample, label);
  return observe(graph, faces, sample, loadGrammarFile);
}

const lesson = newLesson(sortFromName("Cable seat"), await exampleOf("pocketed-plate", "Obround pocket"));
const corrected = study({ ...lesson, wrong: [await exampleOf("drive-shaft", "Closed keyway 28")] });
writeFileSync(
  join(folder, OWN_GRAMMAR_NAME),
  withLesson(NEW_GRAMMAR, OWN_GRAMMAR_NAME, lessonText(lesson.sort, corrected)),
);

function run(program, ...args) {
  if (program === "cp") return cpSync(join(folder, args[0]), join(folder, args[1], basename(args[0])));
  return facetree(...args);
}

test("the taught rule begins as shown", () => {
  expect(lessonText(lesson.sort, study(lesson)).rules[0]).toContain(ruleExcerpt);
});

test("the wrong match tightens the rule as told", () => {
  expect(corrected.taughtRules[0].choices.filter(({ tightened }) => tightened)).toMatchObject([
    { trait: "opens-on-stock?" },
  ]);
});

test("why not gives the answer shown", async () => {
  const { graph, faces } = await facesOf("multi-clamp-block", "Blind hole ⌀8.5");
  const body = bodyOfFaces(graph, faces, "part");
  const specimen = specimenOf(body, grammars.forBody(body, join(folder, "dowels.gg")), "part");
  const [{ form, values }] = whyNot(specimen, faces.slice(0, 1), "DOWEL-HOLE").misses[0].failed;
  expect([form, ...values.map((each) => `${each.form} ${each.value}`)].join("\n")).toBe(blocks("text")[0]);
});

test.each(blocks("console"))("session %# prints what is shown", (session) => {
  for (const exchange of session.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = exchange.trim().split("\n");
    const { status = 0, stdout, stderr } = run(...command.split(" ")) ?? {};
    expect(status, stderr).toBe(0);
    for (const line of shown) expect(stderr + stdout).toContain(line);
  }
});

test("tune keeps the other functions of its output, and replaces an earlier result", () => {
  const args = ["tune", "--grammar", "samples/grammars/corner.gg", "samples/grammars/corner.tec", "--json", "-o"];
  const output = "samples/grammars/corner.lisp";
  const [first, second] = [1, 2].map(() => [
    run("facetree", ...args, output).stdout,
    readFileSync(join(folder, output), "utf8"),
  ]);
  expect(second).toEqual(first);
  expect(first[1].startsWith(readFileSync(output, "utf8"))).toBe(true);
  expect(JSON.parse(first[0])).toMatchObject({ format: "facetree-tune/1", examples: [{ breadth: { patches: 13 } }] });

  const shipped = resolve("assets/grammars/learned.lisp");
  expect(run("facetree", ...args, shipped)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("never changed"),
  });
  expect(existsSync(shipped)).toBe(false);
});
