import { expect } from "@playwright/test";
import type { Vec2 } from "../core/geometry/vector";
import { Modelling } from "./modelling";

/** The sketcher as a user meets it. Places are in pixels from the sketch's origin, with y up. */
export class Sketching extends Modelling {
  get overlay() {
    return this.app.page.getByRole("application", { name: "Sketch" });
  }

  get conflict() {
    return this.app.page.locator(".sketch-conflict");
  }

  text(text: string | RegExp) {
    return this.overlay.locator("text").getByText(text, { exact: true });
  }

  async moveTo([x, y]: Vec2) {
    await this.settled();
    const origin = (await this.overlay.locator(".origin").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await this.app.page.mouse.move(origin.x + origin.width / 2 + x, origin.y + origin.height / 2 - y, { steps: 2 });
  }

  async click(...places: Vec2[]) {
    for (const place of places) {
      await this.moveTo(place);
      await this.app.page.mouse.down();
      await this.app.page.mouse.up();
    }
  }

  /** Takes a tool, clicks with it, and puts it away. */
  async use(tool: string, ...places: Vec2[]) {
    await this.begin(tool);
    await this.click(...places);
    await this.begin("Select and drag");
  }

  async enter(value: string) {
    await this.app.page.getByLabel("Value of the dimension").fill(value);
    await this.app.page.keyboard.press("Enter");
  }

  async dimension(value: string, ...places: Vec2[]) {
    await this.begin("Dimension");
    await this.click(...places);
    await this.enter(value);
    await this.begin("Select and drag");
  }

  async says(text: string) {
    await expect(this.form.locator(".sketch-status")).toHaveText(text);
  }
}
