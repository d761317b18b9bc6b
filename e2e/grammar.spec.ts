import { expect } from "@playwright/test";
import { type App, test } from "./app";
import { BLOCK, BLOCK_HOLE, CLAMP, SHAFT } from "./parts";

const SHOP = `(make-gg :name "shop" :include "dowels")`;
const DOWELS = `
(make-gg :name "dowels" :include "milling"
  :sorts '(((nonterminal DOWEL-SEAT (include BLIND-HOLE) (supersorts BLIND-HOLE))))
  :rules '((DOWEL-SEAT
            ((BORE bore ((closed-bore? (% bore sections))
                         (assign-all (hole-dimensions (% bore parts) (% bore line) (% bore sections)))
                         (dowel-size? (% diameter))
                         (:= doubt -1)))))))`;
const DOWEL_FUNCTIONS = "(defun dowel-size? (diameter) (< 7.9 diameter 8.1))";

async function chooseFromGrammarMenu(app: App, name: string | RegExp) {
  await app.button(/^Grammar/).click();
  await app.page.getByRole("menu").getByText(name).click();
}

test("the grammar that was chosen by itself is shown, and can be overridden", async ({ start }) => {
  const app = await start(SHAFT);
  await expect(app.button("Grammar Automatic (turning)")).toBeVisible();
  await expect(app.rows(/^Shaft ⌀/)).toHaveAttribute("aria-level", "1");
  await expect(app.rows(/^Shaft end/).first()).toHaveAttribute("aria-level", "2");
  await chooseFromGrammarMenu(app, "Milling");
  await expect(app.button("Grammar milling")).toBeVisible();
  await expect(app.rows(/^Shaft/)).toHaveCount(0);
  await app.drop([BLOCK]);
  await expect(app.button("Grammar Automatic (milling)")).toBeVisible();
});

test("a user's grammar, with its includes and functions, adds a feature; a broken one changes nothing", async ({
  start,
  write,
}) => {
  const app = await start(BLOCK);
  await app.rows(BLOCK_HOLE).click();
  const files = [write("shop.gg", SHOP), write("dowels.gg", DOWELS), write("dowels.lisp", DOWEL_FUNCTIONS)];
  await app.host.pickFiles(files, () => chooseFromGrammarMenu(app, /Load your own/));
  await expect(app.button("Grammar shop.gg")).toBeVisible();
  await expect(app.inspector).toContainText(/Dowel seat ⌀8 × 12.*dowels\.gg:4/s);

  await app.drop([write("broken.gg", `(make-gg :name "broken"\n  :include "nothing")`)]);
  await expect(app.page.getByRole("alert")).toContainText(/broken\.gg:2:12: .*nothing\.gg/);
  await expect(app.rows(/Dowel seat/)).toHaveCount(1);
  await app.drop([CLAMP]);
  await app.shows(CLAMP);
  await expect(app.inspector).toContainText("Grammar shop");
});

test("another reading can be chosen, and forgotten again", async ({ start }) => {
  const app = await start(CLAMP);
  await app
    .rows()
    .filter({ has: app.page.getByTitle(/read in another way/) })
    .first()
    .click();
  // The two steps share a row, and the readings are those of one of them.
  await app.inspector
    .getByRole("button", { name: /^F\d+ / })
    .first()
    .click();
  const heading = app.inspector.getByRole("heading");
  const before = (await heading.textContent()) ?? "";
  const other = app.inspector.getByTitle("Read these faces in this way instead").filter({ hasNotText: before }).first();
  const label = (await other.locator("span").first().textContent()) ?? "";
  await other.click();
  await expect(heading).toHaveText(label);
  await expect(app.page.getByRole("treeitem", { selected: true })).toContainText(label);
  await chooseFromGrammarMenu(app, "Forget the chosen readings");
  await expect(heading).toHaveText(before);
});
