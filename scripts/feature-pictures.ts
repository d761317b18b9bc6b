// Takes the pictures for docs/features.md from the example parts. After a build: npx tsx scripts/feature-pictures.ts
import { expect } from "@playwright/test";
import { serveApp } from "../cli/server";
import { stepOf } from "../core/kernel/test-parts";
import { EXAMPLES } from "../core/recognition/examples";
import { atRest } from "../e2e/at-rest";
import { launchChromium } from "../e2e/chromium";

const patient = expect.configure({ timeout: 120_000 });
const browser = await launchChromium();
const server = await serveApp({ folder: "dist/renderer" });
const app = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme: "light" });
await app.goto(server.url);

function dropFile([name, text]: string[]): void {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}

async function picture(sort: string, label: string, step: string): Promise<string> {
  await app.getByRole("status").waitFor();
  await app.evaluate(dropFile, [`${sort}.step`, step]);
  await patient(app.getByRole("status")).toContainText(`Ready · ${sort}.step`);
  await app.getByRole("searchbox").fill(label);
  await app.getByRole("treeitem", { name: label }).first().click();
  await app.getByRole("status").hover();
  await atRest(app, patient);
  return app.getByLabel("3D view").evaluate((view: HTMLCanvasElement) => view.toDataURL());
}

const sheet = await browser.newPage({ viewport: { width: 1080, height: 100 } });
for (const [group, examples] of Object.entries(EXAMPLES)) {
  const figures: string[] = [];
  for (const [sort, [label, make]] of Object.entries(examples)) {
    const source = await picture(sort, label, await stepOf(make()));
    figures.push(`<div><img src="${source}" width="176"><br>${sort}</div>`);
  }
  const style = "margin: 8px 0; display: grid; grid-template-columns: repeat(6, 1fr); font: 10px sans-serif";
  await sheet.setContent(`<body style="${style}; text-align: center; background: white">${figures.join("")}`);
  await sheet.screenshot({ path: `docs/images/features-${group}.png`, fullPage: true });
}
server.close();
await browser.close();
