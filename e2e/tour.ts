import { expect } from "@playwright/test";
import type { App } from "./app";
import { Modelling } from "./modelling";
import { BLOCK, CLAMP, PLATE, SHAFT } from "./parts";
import { Sketching } from "./sketching";
import { FROZEN, rescues } from "./unsaved-work";

/** A walk through the app, which calls `look` wherever there is something new to see. */
export interface Tour {
  file?: string;
  walk(app: App, look: (name: string) => Promise<void>): Promise<void>;
}

const region = ({ page }: App, name: string) => page.getByRole("region", { name, exact: true });
const tab = ({ page }: App, name: string) => page.getByRole("tab", { name }).click();

const start: Tour = {
  async walk(app, look) {
    const { keyboard } = app.page;
    await look("start");
    await keyboard.press("F1");
    await look("help");
    await keyboard.press("Escape");
    await app.drop(["README.md"]);
    await app.page.getByRole("alert").waitFor();
    await look("refusal");
    await app.drop(["samples/rules/tunnel.grs"]);
    await app.button("Save tunnel-4.gxl").waitFor();
    await look("script");
    await keyboard.press("Escape");
    await app.drop([BLOCK, CLAMP, PLATE, SHAFT, "samples/flange.facetree", "README.md"]);
    await expect(region(app, "Parts").getByText("Ready")).toHaveCount(5);
    await look("parts");
    await app.button("drive-shaft.step").click();
    await app.shows(SHAFT);
    await look("parts-in-drawer");
  },
};

const reading: Tour = {
  file: CLAMP,
  async walk(app, look) {
    const { keyboard } = app.page;
    await app.shows(CLAMP);
    await look("part");
    await app.button("Export").click();
    await look("menu");
    await keyboard.press("Escape");
    await app.rows(/hole/i).first().click();
    for (const key of ["ArrowRight", "ArrowDown", "s", "g"]) await keyboard.press(key);
    await app.page.getByRole("img", { name: "Face graph" }).waitFor();
    await look("feature-section-graph");
    for (const key of ["s", "g", "m"]) await keyboard.press(key);
    await app.view.click();
    await look("measure");
    await app.button("Measure").click();
    await app.button("Plan").click();
    await app
      .button(/^Drill/)
      .first()
      .click();
    await look("plan");
    await app.button(/^Show inches/).click();
    await region(app, "Process plan").getByText("in/min").waitFor();
    await look("plan-in-inches");
    await app.button(/^Findings/).click();
    await look("findings");
    for (const view of ["Costs", "Quote"]) {
      await app.button(view).click();
      await look(view.toLowerCase());
    }
    for (const dialog of ["Stock and machines…", "Rates…"]) {
      await app.button(dialog).click();
      await look(dialog.slice(0, 5).toLowerCase());
      await app.page.keyboard.press("Escape");
    }
    await app.button("Tools…").click();
    await look("tool-library");
  },
};

const workbench: Tour = {
  file: PLATE,
  async walk(app, look) {
    await app.shows(PLATE);
    await app
      .rows(/Obround/)
      .first()
      .click();
    await app.button("Why not?").click();
    await region(app, "Why not?").getByLabel("Sort", { exact: true }).selectOption("RECTANGULAR-POCKET");
    await look("why-not");
    await app.button("Teach").click();
    await app.page.getByLabel("Name of the feature").fill("Cable seat");
    await look("teach");
    await app.button("Teach it").click();
    await app.button("Show the rule").click();
    await app.page.getByLabel("Grammar text").waitFor();
    await look("lesson-and-rules");
    await app.button("Teach").click();
    await look("rule-diagram");
    await tab(app, "Sorts");
    await look("sorts");
    await app.button("Tracer").click();
    await app.button("Last action").click();
    await look("tracer-actions");
    for (const name of ["Parses", "Work by rule", "Tuning"]) {
      await tab(app, name);
      await look(`tracer-${name}`);
    }
  },
};

const MILLING = ["Hole", "Pocket", "Slot", "Step", "Boss", "Chamfer", "Fillet"];
const OTHERS = ["Turned groove", "Bore", "Linear pattern", "Circular pattern", "Mirror", "Edit feature"];

const forms: Tour = {
  async walk(app, look) {
    const model = new Modelling(app);
    await app.button("New block").click();
    await model.finish();
    for (const operation of [...MILLING, ...OTHERS]) {
      await model.begin(operation);
      await look(`form-${operation}`);
    }
  },
};

const modelling: Tour = {
  file: "samples/sensor-mount.facetree",
  async walk(app, look) {
    const model = new Modelling(app);
    await model.settled();
    await model.steps().nth(2).getByRole("button").first().click();
    await look("history");
    await app.page.keyboard.press("Shift+F10");
    await app.page.getByRole("menu").waitFor();
    await look("step-menu");
    await app.page.keyboard.press("Escape");
    await tab(app, "Parameters");
    await look("parameters");
    await tab(app, "History");
    await model.steps().first().getByRole("button").first().dblclick();
    await model.field("Length (X)").fill("2 *");
    await look("form-with-fault");
    await model.finish({ "Length (X)": "4" });
    await app.button("New").click();
    await app.page.getByRole("menuitem", { name: "New stepped shaft" }).click();
    await look("unsaved-work");
    await app.button("Don’t save").click();
    await look("form-shaft");
  },
};

const sketching: Tour = {
  async walk(app, look) {
    const sketch = new Sketching(app);
    await app.button("New sketch").click();
    await sketch.use("Rectangle", [2, 2], [300, 200]);
    await sketch.dimension("width = 60", [60, 0], [150, -40]);
    await sketch.use("Dimension", [60, 200], [150, 240]);
    await sketch.conflict.waitFor();
    await look("sketch-conflict");
    await app.button("Make it driven").click();
    await sketch.click([0, 0]);
    await look("sketch-selection");
    await app.page.getByRole("tab", { name: "Rules" }).click();
    await app.button("Corner fillet").click();
    await look("sketch-rule");
    await app.button("Apply").click();
    await app.page.getByRole("tab", { name: "Constraints" }).click();
    await app.button("Constraint graph").click();
    await app.page.getByRole("img", { name: /^Constraint graph/ }).waitFor();
    await look("sketch-levels-graph");
    await sketch.finish();
    await look("sketch-alone");
    for (const operation of ["Sketch", "Revolve", "Cut", "Extrude"]) {
      await sketch.begin(operation);
      await look(`form-${operation}`);
    }
  },
};

const sheet: Tour = {
  file: "samples/sheet-bracket.step",
  async walk(app, look) {
    await app.button("Flat pattern").click();
    await app.button(/^B2/).click();
    await look("flat-pattern");
  },
};

const generating: Tour = {
  async walk(app, look) {
    await app.page.keyboard.press("Shift+G");
    await expect(app.status).toContainText("Ready · street.xml");
    await app.page
      .getByRole("treeitem", { name: /^House/ })
      .first()
      .click();
    for (const name of ["Grammar", "Prototypes", "Word"]) {
      await tab(app, name);
      await look(`generator-${name}`);
    }
    await app.button("Export").click();
    await app.page.getByRole("menuitem", { name: /KML/ }).click();
    await look("generator-export");
  },
};

const recovering: Tour = {
  async walk(app, look) {
    await rescues(app, FROZEN.record);
    await app.reload();
    await app.button("Recover").waitFor();
    await look("recovery");
  },
};

export const TOURS = { start, recovering, reading, workbench, forms, modelling, sketching, sheet, generating };
