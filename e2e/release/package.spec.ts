import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { electronFlags } from "../../cli/electron";
import { ELECTRON } from "../app";
import { CHROMIUM_FLAGS } from "../chromium";
import { PLATE } from "../parts";
import { appIn, downloadSite, expectHolesOf, launch, run, scratchFolder, windowOf } from "./support";

test.skip(!ELECTRON || process.platform !== "linux", "it needs Debian and an Electron");

const scratch = scratchFolder();
const root = join(scratch, "root");
const share = join(root, "usr/share");
const entry = join(share, "applications/facetree-desktop.desktop");
const fieldOf = (key: string) => new RegExp(`^${key}=(.*)$`, "m").exec(readFileSync(entry, "utf8"))?.[1] ?? "";
let listing: string;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  const site = await downloadSite(join(scratch, "cache"));
  const { stdout } = await run(["npm", "run", "dist"], ".", { ...site.env, FACETREE_ELECTRON: ELECTRON });
  expect(site.asked).toEqual([]);
  const [deb] = /\S.*\.deb$/m.exec(stdout) ?? [""];
  listing = (await run(["dpkg-deb", "--verbose", "--extract", deb, root])).stdout;
});

test("the kernel is one file of its own, beside the licences, and the runtime's loader is gone", () => {
  const resources = "./opt/Facetree/resources";
  const kernel = `${resources}/node_modules/replicad-opencascadejs`;
  expect(listing.match(/^.*(\.wasm|loader\.js|\.asar)$/gm)).toEqual([`${kernel}/dist/replicad_single.wasm`]);
  expect(listing.split("\n")).toEqual(
    expect.arrayContaining([
      `${kernel}/LICENSE`,
      `${resources}/LICENSE`,
      `${resources}/THIRD-PARTY-NOTICES.md`,
      `${resources}/app/dist/renderer/licenses.md`,
      "./opt/Facetree/LICENSES.chromium.html",
    ]),
  );
});

test("the desktop knows the icon, and offers the app for each kind of file", async () => {
  expect(await run(["desktop-file-validate", entry])).toMatchObject({ stdout: "", stderr: "" });
  expect(readdirSync(join(share, "icons/hicolor/256x256/apps"))).toEqual([`${fieldOf("Icon")}.png`]);
  await run(["update-mime-database", join(share, "mime")]);
  await run(["update-desktop-database", join(share, "applications")]);
  const offered = readFileSync(join(share, "applications/mimeinfo.cache"), "utf8");
  for (const ending of ["step", "STP", "p21", "stpZ", "tec", "facetree"]) {
    writeFileSync(join(scratch, `a.${ending}`), "text");
    const query = ["gio", "info", "--attributes=standard::content-type", `a.${ending}`];
    const { stdout } = await run(query, scratch, { XDG_DATA_HOME: share });
    expect(offered).toContain(`\n${/content-type: (\S+)/.exec(stdout)?.[1]}=facetree-desktop.desktop`);
  }
});

test("the packaged app recognizes the file that it is started with, and takes over those of later starts", async () => {
  const [part, document] = ["Träger 1.STEP", "Flansch ß.facetree"].map((name) => join(scratch, name));
  copyFileSync(PLATE, part);
  copyFileSync("samples/flange.facetree", document);
  const program = join(root, fieldOf("Exec").replace(" %f", ""));
  const command = [program, ...electronFlags(), ...CHROMIUM_FLAGS, `--user-data-dir=${scratch}/profile`];
  const first = launch([...command, "--remote-debugging-port=0", part], "/", {});
  try {
    const app = appIn(await windowOf(first));
    await expectHolesOf(part, app);
    await run([...command, pathToFileURL(document).href], "/");
    await expectHolesOf(document, app);
  } finally {
    await first.stop();
  }
});
