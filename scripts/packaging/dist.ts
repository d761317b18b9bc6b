// Packages the built desktop app for this system, into release/. FACETREE_ELECTRON names another runtime.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type AfterPackContext, build, type Configuration } from "electron-builder";
import manifest from "../../package.json";
import { LINUX_NAME, packForDebian } from "./debian";
import { FILE_TYPES } from "./file-types";

const APP_FOLDER = "release/app";
const KERNEL = "node_modules/replicad-opencascadejs";
const ICON = "assets/icons/facetree.svg";

/** All but the kernel is bundled, so the app gets a manifest without dependencies. */
function copyApp(): void {
  const { name, productName, version, description, license, main } = manifest;
  const desktopName = `${LINUX_NAME}.desktop`;
  const author = "The Facetree contributors";
  mkdirSync(APP_FOLDER, { recursive: true });
  const bundled = { name, productName, version, description, license, main, desktopName, author };
  writeFileSync(join(APP_FOLDER, "package.json"), JSON.stringify(bundled, null, 2));
  for (const path of ["dist/electron", "dist/renderer", "assets"])
    cpSync(path, join(APP_FOLDER, path), { recursive: true });
}

/** Without one, electron-builder downloads the version that is installed. */
function givenRuntime(): Configuration {
  if (!process.env.FACETREE_ELECTRON) return {};
  const binary = realpathSync(process.env.FACETREE_ELECTRON);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return {
    electronDist: dirname(binary).replace(/\/[^/]+\.app\/Contents\/MacOS$/, ""),
    electronVersion: execFileSync(binary, ["--print", "process.versions.electron"], { env, encoding: "utf8" }).trim(),
    afterExtract: removeOwnApp,
  };
}

/** A runtime comes with a loader of its own, which Facetree's files would be mixed with. */
function removeOwnApp({ appOutDir, electronPlatformName }: AfterPackContext): void {
  const resources = electronPlatformName === "darwin" ? "Electron.app/Contents/Resources" : "resources";
  for (const name of ["app", "app.asar", "default_app.asar"]) {
    rmSync(join(appOutDir, resources, name), { recursive: true, force: true });
  }
}

const makesDeb = process.platform === "linux" && spawnSync("dpkg-deb", ["--version"]).status === 0;
let appFolder = "";

const config: Configuration = {
  appId: "app.facetree.desktop",
  directories: { app: APP_FOLDER, output: "release" },
  asar: false,
  // False tells it that there are no modules to install or to collect.
  beforeBuild: () => false,
  extraResources: [
    // Under the LGPL the kernel stays a file of its own, which the user may replace.
    { from: KERNEL, to: KERNEL, filter: ["package.json", "LICENSE", "dist/replicad_single.{js,cjs,wasm}"] },
    "LICENSE",
    "THIRD-PARTY-NOTICES.md",
  ],
  fileAssociations: FILE_TYPES.map(({ name, description, endings, mimeType, isOwn }) => ({
    name,
    description,
    mimeType,
    ext: endings,
    role: isOwn ? "Editor" : "Viewer",
    rank: isOwn ? "Owner" : "Alternate",
  })),
  linux: { target: makesDeb ? "dir" : "AppImage", executableName: LINUX_NAME, icon: ICON, category: "Graphics" },
  mac: { target: "dmg", icon: ICON, category: "public.app-category.graphics-design" },
  win: { target: "nsis", icon: ICON },
  // Associations are made only by an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  publish: null,
  afterPack({ appOutDir }) {
    appFolder = appOutDir;
  },
  ...givenRuntime(),
};

rmSync("release", { recursive: true, force: true });
copyApp();
const made = await build({ config, publish: "never" });
rmSync(APP_FOLDER, { recursive: true });
console.log([appFolder, ...made, ...(makesDeb ? [packForDebian(appFolder)] : [])].join("\n"));
