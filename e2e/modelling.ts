import { expect } from "@playwright/test";
import type { Vec3 } from "../core/geometry/vector";
import { facing, HOME_DIRECTION, View } from "../renderer/viewer/camera";
import type { App } from "./app";

const blockCorners = (...[x, y, z]: Vec3): Vec3[] =>
  [0, x].flatMap((a) => [0, y].flatMap((b) => [0, z].map((c): Vec3 => [a, b, c])));

/** Points round a shaft along X, from its sections' diameters and lengths. */
export function shaftRims(sections: [diameter: number, length: number][]): Vec3[] {
  let end = 0;
  return sections.flatMap(([diameter, length]) => {
    end += length;
    const turns = Array.from({ length: 72 }, (_, index) => (index * Math.PI) / 36);
    return [end - length, end].flatMap((x) =>
      turns.map((turn): Vec3 => [x, (diameter / 2) * Math.cos(turn), (diameter / 2) * Math.sin(turn)]),
    );
  });
}

/** The modeller as a user meets it. */
export class Modelling {
  private view?: View;

  constructor(readonly app: App) {}

  get form() {
    return this.app.page.locator("form.step-form");
  }

  steps(text?: string | RegExp) {
    return this.app.page.getByRole("list", { name: "History" }).getByRole("listitem").filter({ hasText: text });
  }

  field(label: string) {
    return this.form.getByLabel(label, { exact: true });
  }

  async settled() {
    await expect(this.app.status).toContainText("Ready");
    await this.app.atRest();
  }

  /** Turns to a standard view, and works out from the part's outermost points where things then are. */
  async look(outermost: Vec3[], key = "0", towardsEye = HOME_DIRECTION) {
    await this.settled();
    await this.app.view.press(key);
    await this.settled();
    const { width = 1, height = 1 } = (await this.app.view.boundingBox()) ?? {};
    const pose = facing({ target: [0, 0, 0], azimuth: 0, elevation: 0, reach: 1 }, towardsEye);
    this.view = new View(new View(pose, width, height, false).fitted(outermost), width, height, false);
  }

  /** `slip` is by how many pixels the hand misses. */
  async pointAt(point: Vec3, slip = 0) {
    await this.settled();
    const [x, y] = this.view?.project(point) ?? [0, 0];
    await this.app.view.hover({ position: { x: x + slip, y: y + slip } });
  }

  async clickAt(point: Vec3, slip = 0) {
    await this.pointAt(point, slip);
    await this.app.page.mouse.down();
    await this.app.page.mouse.up();
  }

  /** The first block, 100 × 60 × 30, seen from home. */
  async newBlock() {
    await this.app.button("New block").click();
    await this.finish();
    await this.look(blockCorners(100, 60, 30));
  }

  async add(operation: string, point: Vec3, values?: Record<string, string>) {
    await this.begin(operation);
    await this.clickAt(point);
    await this.finish(values);
  }

  save() {
    return this.app.host.saved(() => this.app.button("Save as…").click());
  }

  async begin(operation: string) {
    await this.app.page.getByRole("toolbar", { name: "Modelling" }).getByLabel(operation, { exact: true }).click();
  }

  async finish(values: Record<string, string> = {}) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
    await this.form.getByRole("button", { name: "OK", exact: true }).click();
    await expect(this.form).toBeHidden();
    await this.settled();
  }

  async edit(step: string | RegExp, values: Record<string, string>) {
    await this.steps(step).getByRole("button").first().dblclick();
    await this.finish(values);
  }

  async choose(step: string | RegExp, action: string) {
    await this.steps(step).getByRole("button").first().click({ button: "right" });
    await this.app.page.getByRole("menuitem", { name: action }).click();
    await this.settled();
  }
}
