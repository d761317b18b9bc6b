import { utimesSync } from "node:fs";
import { expect } from "@playwright/test";
import { ELECTRON, test } from "./app";
import { appIn, launch } from "./release/support";

test("`npm run dev` serves a working app from the sources, and reloads it when one changes", {
  tag: "@browser",
}, async ({ chromium }) => {
  test.skip(Boolean(ELECTRON) || process.platform === "win32", "it drives a browser, and ends a process group");
  const dev = launch(["npm", "run", "dev", "--", "--browser"], ".", {});
  try {
    const page = await chromium?.newPage();
    if (!page) throw new Error("There is no browser.");
    await page.goto(await dev.says(/http:\S+(?=\s)/));
    const app = appIn(page);
    await app.button("New block").click();
    await expect(app.status).toContainText("6 faces");
    page.on("dialog", (dialog) => dialog.accept());
    utimesSync("renderer/app/App.tsx", new Date(), new Date());
    await expect(app.status).toHaveText("No part open");
    await page.close();
  } finally {
    await dev.stop();
  }
});
