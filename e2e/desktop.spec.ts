import { dirname, join, resolve } from "node:path";
import { expect } from "@playwright/test";
import { ELECTRON, test } from "./app";
import { Modelling } from "./modelling";
import { BLOCK, PLATE } from "./parts";

test("the native menu undoes the typing in a field, and otherwise the model", async ({ start }) => {
  test.skip(!ELECTRON, "only the desktop has one");
  const app = await start();
  const model = new Modelling(app);
  const undo = (click: boolean) =>
    app.host.electron?.evaluate(({ BrowserWindow, Menu }, isClicked) => {
      const [window] = BrowserWindow.getAllWindows();
      const item = Menu.getApplicationMenu()?.getMenuItemById("undo");
      if (isClicked) item?.click(undefined, window, window.webContents);
      return item?.role ?? "command";
    }, click);
  await model.newBlock();
  await model.add("Hole", [50, 30, 30]);
  const search = app.page.locator("#feature-search");
  await search.pressSequentially("hole");
  await expect.poll(() => undo(false)).toBe("undo");
  await undo(true);
  await expect(search).not.toHaveValue("hole");
  await expect(model.steps()).toHaveCount(2);
  await app.view.focus();
  await expect.poll(() => undo(false)).toBe("command");
  await undo(true);
  await expect(model.steps()).toHaveCount(1);
});

test("dialogs open in the folder that was last used, also after a new start", async ({ start }) => {
  test.skip(!ELECTRON, "a browser chooses the folder itself");
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  async function offered({ electron, page }: typeof app.host, key: string) {
    await electron?.evaluate(({ dialog }) => {
      const note = async (_: unknown, { defaultPath }: { defaultPath: string }) => {
        process.env.OFFERED = defaultPath;
        return { canceled: true, filePaths: [], filePath: "" };
      };
      process.env.OFFERED = "";
      Object.assign(dialog, { showOpenDialog: note, showSaveDialog: note });
    });
    await page.getByRole("status").waitFor();
    await page.keyboard.press(key);
    const path = () => electron?.evaluate(() => process.env.OFFERED);
    await expect.poll(path).toBeTruthy();
    return path();
  }
  expect(await offered(app.host, "ControlOrMeta+o")).toBe(dirname(resolve(BLOCK)));
  await app.host.pickFiles([resolve(PLATE)], () => app.button("Open…").click());
  await app.shows(PLATE);
  const folder = dirname(resolve(PLATE));
  expect(await offered(app.host, "ControlOrMeta+e")).toBe(join(folder, "pocketed-plate.tec"));
  expect(await offered(await app.host.crash(), "Shift+O")).toBe(folder);
});
