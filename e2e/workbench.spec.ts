import { execFileSync } from "node:child_process";
import { expect } from "@playwright/test";
import { type Shape3D, setOC } from "replicad";
import { startKernel } from "../core/kernel/kernel";
import { box, cut, pin } from "../core/recognition/test-shapes";
import { familyColour } from "../renderer/state/families";
import { type App, test } from "./app";
import { CLI } from "./hosts";
import { BLOCK, BLOCK_HOLE, PLATE } from "./parts";

/** A round seat with a tongue to one side, in the top of the test plate. */
const keyhole = (x: number, y: number, size: number, depth: number): Shape3D =>
  pin(x, y, 20 - depth, size, depth).fuse(box(x, y - size / 6, 20 - depth, size, size / 3, depth));

const stepOf = async (shape: Shape3D) => new Uint8Array(await shape.blobSTEP().arrayBuffer());
const panel = (app: App, name: string) => app.page.getByRole("region", { name, exact: true });

test("a feature that is taught on one part is found on another, turned and of another size", async ({
  start,
  write,
}) => {
  setOC(await startKernel());
  const first = write("first.step", await stepOf(cut(keyhole(50, 30, 18, 4), keyhole(15, 45, 18, 4))));
  const turned = cut(keyhole(45, 30, 24, 7).rotate(50, [45, 30, 0], [0, 0, 1]), box(78, 8, 12, 14, 10, 8));
  const second = write("second.step", await stepOf(turned.rotate(35, [0, 0, 0], [1, 2, 3])));
  const app = await start(first);
  await app.shows(first);

  await app.button("Teach").click();
  const teaching = panel(app, "Teach");
  await app.page.keyboard.press("5");
  await app.atRest();
  await app.view.click();
  await expect(teaching).toContainText("1 face picked");
  await app.button("Add the rest of the cut").click();
  await expect(teaching).toContainText("5 faces picked");
  await teaching.getByLabel("Name of the feature").fill("Key seat");
  await app.button("Teach it").click();
  await expect(app.rows("Key seat 27 × 18 × 4, 2 places")).toBeVisible();
  await expect.poll(() => app.spotOf(familyColour("KEY-SEAT", []))).toBeTruthy();

  await app.drop([second]);
  await app.shows(second);
  await expect(app.rows(/^Key seat/)).toHaveText([/Key seat 36 × 24 × 7/]);
  await expect(app.rows(/^Rectangular pocket/)).toHaveCount(1);

  await app.rows(/^Key seat/).click();
  await app.button("Add the rest of the cut").click();
  await teaching.getByLabel("Require: Depth").check();
  await expect(app.rows(/^Key seat/)).toHaveCount(0);
  await app.button("Why not?").click();
  await app.page.getByLabel("Sort", { exact: true }).selectOption("KEY-SEAT");
  await expect(panel(app, "Why not?").getByText(/^One of its sizes is not/)).toBeVisible();
  await panel(app, "Why not?").getByText("The rule", { exact: true }).click();
  await expect(panel(app, "Why not?")).toContainText(/\(about\? \(% box depth\) 4\)\s*\(% box depth\) 7/);
  await app.button("Teach").click();
  await app.button("Add as an example").click();
  await expect(teaching).toContainText("4–7 mm");
  await expect(app.rows(/^Key seat/)).toHaveCount(1);

  await app.page.reload();
  await app.drop([second]);
  await expect(app.rows(/^Key seat/)).toHaveCount(1);
  await app.button("Grammar my-features.gg").click();
  const saved = await app.host.saved(() => app.page.getByText("Save your grammar to a file…").click());
  const grammar = write("my-features.gg", saved);
  expect(
    execFileSync(process.execPath, [CLI, "recognize", "--grammar", grammar, second], { encoding: "utf8" }),
  ).toContain("Key seat 36 × 24 × 7");

  await app.button("Teach").click();
  await teaching.getByRole("button", { name: /^Key seat/ }).click();
  await app.button(/^Wrong: /).click();
  await expect(app.rows(/^Key seat/)).toHaveCount(0);
});

const DOWEL = `(make-gg :include "automatic"
:sorts '(((nonterminal DOWEL-HOLE (supersorts HOLE)) (BLIND-HOLE . hole)) ((nonterminal LOOP) (FACE . face) (LOOP . again) (attr . n)))
:rules '((DOWEL-HOLE ((BLIND-HOLE hole ((same-length? (% hole diameter) 8)))))
RULES))`;

test("the editor completes, finds errors and recognizes on save; a bad edit leaves the last good grammar", async ({
  start,
}) => {
  const app = await start(BLOCK);
  await expect(app.rows(BLOCK_HOLE)).toBeVisible();
  await app.button("Rules").click();
  const { keyboard } = app.page;
  const text = app.page.getByLabel("Grammar text");
  const alert = panel(app, "Rules").getByRole("alert");
  async function write(grammar: string) {
    await text.click();
    await keyboard.press("ControlOrMeta+a");
    await keyboard.insertText(grammar);
  }

  await write(DOWEL.replace("RULES", ""));
  await keyboard.press("ControlOrMeta+s");
  await expect(app.rows("Dowel hole ⌀8 × 12")).toBeVisible();
  await text.getByText("same-length?").click();
  await expect(app.page.getByRole("img", { name: "Diagram of DOWEL-HOLE" })).toBeVisible();

  await keyboard.press("ControlOrMeta+End");
  await keyboard.type("\n(defun f (x) (face-norm");
  await expect(alert).toContainText("my-features.gg:5: unknown function face-norm");
  await app.page.getByRole("option", { name: /^face-normal/ }).click();
  await keyboard.type(" x");
  await expect(alert).toBeHidden();

  await write(
    DOWEL.replace("RULES", "(LOOP ((FACE face ((:= n 0))))) (LOOP ((LOOP again ((:= n (1+ (% again n)))))))"),
  );
  await app.button("Save and recognize").click();
  await expect(alert).toContainText(/last good grammar stays.*the rule for LOOP at my-features\.gg:4/);
  await expect(app.rows("Dowel hole ⌀8 × 12")).toBeVisible();

  await app.page.getByLabel("File", { exact: true }).selectOption({ label: "holes.gg" });
  await expect(text).toHaveAttribute("aria-readonly", "true");
});

test("the tracer steps through 100,000 actions, and tuning finds a strategy that parses", async ({ start }) => {
  const app = await start(PLATE);
  await app.shows(PLATE);
  await app.button("Tracer").click();
  const tracer = panel(app, "Tracer");
  await tracer.getByRole("tab", { name: "Parses" }).click();
  await tracer.getByRole("option", { name: /Parse 1/ }).click();
  await expect(panel(app, "Patch")).toContainText(/WORKPIECE.*64 faces.*OBROUND-POCKET/s);

  await tracer.getByRole("tab", { name: "Actions" }).click();
  await tracer.getByLabel("Grammar to trace").selectOption({ label: "cuts.gg" });
  await tracer.getByLabel("Budget").selectOption({ label: "≤ 200,000 patches" });
  await expect(tracer).toContainText(/Stopped at the budget\. The busiest was the rule for PART.*1 of \d{3},\d{3}/s);
  const actions = tracer.getByRole("listbox", { name: "Actions" });
  await app.button("New only").click();
  await app.button("Last action").click();
  await app.button("Step back").click();
  await expect(actions.getByRole("option", { selected: true })).toContainText("#199999");
  await expect(panel(app, "Patch")).toContainText("Patch 199999");
  expect(await actions.getByRole("option").count()).toBeLessThan(50);
  await tracer.getByLabel("Sort", { exact: true }).selectOption({ label: "RSCJ" });
  await expect(actions).not.toContainText("PART");

  await tracer.getByLabel("Budget").selectOption({ label: "≤ 10,000 patches" });
  await tracer.getByRole("tab", { name: "Tuning" }).click();
  await app.button("Tune").click();
  await expect(tracer).toContainText("“learned” in cuts.lisp");
  await expect(tracer).toContainText(/1 parse · [\d,]{3,5} patches/);
});
