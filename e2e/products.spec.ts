import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { Assembler, named } from "../core/step/test-assembler";
import { test } from "./app";
import { SHAFT } from "./parts";

const NAME = "<img src=x> shaft";
const shaft = readFileSync(SHAFT, "utf8");

test("an assembly shows its products, and a part can be hidden or isolated", async ({ start, write }) => {
  const file = new Assembler(named(shaft, NAME));
  const top = file.product("Gearbox");
  for (const i of [0, 1, 2]) file.use(top, file.part, file.frame([80 * i, 0, 0]), `shaft:${i + 1}`);
  file.use(top, file.external("Spare", "spare.step"), file.frame([0, 80, 0]));
  file.use(top, file.external("Bolt", "bolt.step"), file.frame([0, 0, 0]));
  const app = await start();
  await app.drop([write("top.step", String(file)), write("spare.step", shaft)]);
  await app.page.getByRole("region", { name: "Parts", exact: true }).getByText("top.step").click();
  await app.shows("top.step");
  await expect(app.rows(/^Gearbox/)).toHaveCount(1);
  await expect(app.rows(NAME)).toHaveText([/shaft:1/, /shaft:2/, /shaft:3/]);
  await expect(app.rows("Bolt, not found: bolt.step")).toHaveCount(1);
  await expect(app.inspector).toContainText(`3 × ${NAME}`);
  await expect(app.inspector).toContainText("1 × Spare");

  await app.button(`Hide ${NAME}`).click();
  for (const row of await app.rows(NAME).all()) await expect(row).toHaveAttribute("data-hidden", "true");
  await expect(app.rows(/^Spare/)).toHaveAttribute("data-hidden", "false");
  await app.button("Isolate Spare").click();
  await expect(app.button("Isolate Spare")).toHaveAttribute("aria-pressed", "true");
});

test("a tolerance shows in the inspector and on the model", async ({ start, write }) => {
  const file = new Assembler(shaft);
  const face = /#(\d+) = ADVANCED_FACE/.exec(shaft)?.[1];
  const aspect = file.add("SHAPE_ASPECT('','',#4,.T.)");
  const unit = file.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
  file.add(`GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#${aspect},#10,#${face})`);
  file.add(
    `FLATNESS_TOLERANCE('','',#${file.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.05),#${unit})`)},#${aspect})`,
  );
  const app = await start(write("shaft.step", String(file)));
  await app.inspector.getByRole("button", { name: /0\.05.*Flatness/ }).click();
  await expect(app.page.getByRole("img", { name: "Tolerances on the model" })).toContainText("0.05");
});

test("a part in inches opens in inches, and the next in millimetres again", async ({ start, write }) => {
  const inInches = shaft.replace(
    /\(\s*LENGTH_UNIT\(\)\s*NAMED_UNIT\(\*\)\s*SI_UNIT\(\.MILLI\.,\.METRE\.\)\s*\);/,
    (millimetre) =>
      [
        "(CONVERSION_BASED_UNIT('INCH',#90001) LENGTH_UNIT() NAMED_UNIT(*));",
        "#90001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90002);",
        `#90002=${millimetre}`,
      ].join("\n"),
  );
  const app = await start();
  const inches = app.button(/^Show inches/);
  await app.drop([write("inch.step", inInches)]);
  await app.shows("inch.step");
  await expect(inches).toHaveAttribute("aria-pressed", "true");
  await app.drop([write("metric.step", shaft)]);
  await app.shows("metric.step");
  await expect(inches).toHaveAttribute("aria-pressed", "false");
});
