import { join } from "node:path";
import { app, BrowserWindow, Menu, nativeTheme, protocol, session } from "electron";
import type { MenuTemplate } from "../core/workflow/host";
import { appFiles } from "../node/app-files";
import { guardClosing } from "./closing";
import { provideDialogs } from "./files";
import { showMenus } from "./menu";
import { deliverFilesTo, takeFilesFromSystem } from "./opening";
import { provideBackgrounds } from "./processes";

const SCHEME = "facetree";
const HOME = `${SCHEME}://app/`;

function lockDownSession() {
  const findAppFile = appFiles(join(__dirname, "../renderer"));
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(HOME) ? await findAppFile(new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
  // The spelling checker would fetch dictionaries, and the app never goes on the network.
  session.defaultSession.setSpellCheckerLanguages([]);
}

function openWindow() {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 560,
    title: "Facetree",
    icon: join(__dirname, "../../assets/icons/facetree.png"),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#23272e" : "#ffffff",
    webPreferences: {
      preload: join(__dirname, "preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  page.on("will-navigate", (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: "deny" }));
  page.ipc.on("setMenus", (_, menus: MenuTemplate[]) => showMenus(menus, page));
  deliverFilesTo(window);
  provideDialogs(window);
  guardClosing(window);
  provideBackgrounds(page);
  window.loadURL(HOME);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// Office machines and remote desktops often have no listed GPU; the view then draws in software.
app.commandLine.appendSwitch("ignore-gpu-blocklist");
app.commandLine.appendSwitch("enable-unsafe-swiftshader");
// After a reset of the graphics driver, Chromium would deny the page WebGL until the next start.
app.disableDomainBlockingFor3DAPIs();
Menu.setApplicationMenu(null);

app.on("window-all-closed", () => app.quit());
if (takeFilesFromSystem()) {
  app.whenReady().then(() => {
    lockDownSession();
    openWindow();
  });
} else app.quit();
