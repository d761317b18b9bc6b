import { join } from "node:path";
import { app, BrowserWindow, Menu, nativeTheme, protocol, session } from "electron";
import type { MenuBar } from "../core/workflow/host";
import { appFiles } from "../node/app-files";
import { guardClosing } from "./closing";
import { provideDialogs } from "./files";
import { menuTemplate } from "./menu";
import { deliverFilesTo, takeFilesFromSystem } from "./opening";
import { provideBackgrounds } from "./processes";

const SCHEME = "facetree";
const HOME = `${SCHEME}://app/`;
/** `npm run dev` names its server here, whose page reloads itself after a change. */
const DEV_PAGE = app.isPackaged ? undefined : process.env.FACETREE_DEV_PAGE;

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
  page.on("will-navigate", (event, url) => url === DEV_PAGE || event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: "deny" }));
  page.ipc.on("setMenus", (_, bar: MenuBar) => {
    const template = menuTemplate(bar, (id) => page.send("command", id));
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  });
  deliverFilesTo(window);
  provideDialogs(window);
  guardClosing(window);
  provideBackgrounds(page);
  window.loadURL(DEV_PAGE ?? HOME);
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
