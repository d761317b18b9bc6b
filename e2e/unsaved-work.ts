import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import type { App } from "./app";
import { Modelling } from "./modelling";

export const FROZEN = JSON.parse(readFileSync("e2e/fixtures/recovery-1.json", "utf8"));
export const SPACER = JSON.stringify({
  format: "facetree-document/1",
  steps: [
    { id: "block1", type: "block" },
    { id: "hole1", type: "hole", face: "block1/top", x: 20, y: 30, thread: "M8" },
  ],
});

export const lower = (app: App) => new Modelling(app).edit("Block", { "Height (Z)": "12" });

/** The copies of unsaved work that the app has stored, after adding one if it is given. */
export function rescues({ page }: App, added?: { id: string }) {
  return page.evaluate(
    async ({ database, store, added }) => {
      const result = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
      const records = (await result(indexedDB.open(database))).transaction(store, "readwrite").objectStore(store);
      if (added) records.put(added, added.id);
      return result(records.getAll());
    },
    { ...FROZEN, added },
  );
}

export const whenRescued = (app: App) =>
  expect.poll(() => rescues(app)).toMatchObject([{ text: expect.stringContaining('"height": 12') }]);
