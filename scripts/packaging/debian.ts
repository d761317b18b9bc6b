// electron-builder's own Debian target downloads a Ruby tool. This needs only dpkg-deb.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { description, productName, version } from "../../package.json";
import { FILE_TYPES } from "./file-types";

/** Not `facetree`, which is the command line's name. */
export const LINUX_NAME = "facetree-desktop";
const HOME = `opt/${productName}`;

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=${productName}
GenericName=Machining feature recognition
Comment=${description}
Exec=/${HOME}/${LINUX_NAME} %f
Icon=${LINUX_NAME}
Terminal=false
StartupWMClass=${productName}
Categories=Graphics;3DGraphics;Engineering;
Keywords=CAD;CAM;STEP;milling;turning;
MimeType=${FILE_TYPES.map(({ mimeType }) => `${mimeType};`).join("")}
`;

const mimeEntries = FILE_TYPES.flatMap(({ mimeType, description, kindOf, endings, isOwn }) => [
  `  <mime-type type="${mimeType}">`,
  `    <comment>${description}</comment>`,
  `    <sub-class-of type="${kindOf}"/>`,
  ...(isOwn ? [`    <icon name="${LINUX_NAME}"/>`] : []),
  ...endings.map((ending) => `    <glob pattern="*.${ending}"/>`),
  "  </mime-type>",
]);

const MIME_INFO = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
${mimeEntries.join("\n")}
</mime-info>
`;

const output = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: "utf8" }).trim();

const control = (architecture: string, kilobytes: number) => `Package: ${LINUX_NAME}
Version: ${version}
Architecture: ${architecture}
Maintainer: The Facetree contributors
Installed-Size: ${kilobytes}
Depends: libgtk-3-0, libnss3, libasound2t64 | libasound2, libgbm1, shared-mime-info
Section: graphics
Priority: optional
Description: ${description}
`;

/** Packs the app's folder, and returns the package's path. The system's own triggers register the file types. */
export function packForDebian(appFolder: string): string {
  const root = join(dirname(appFolder), "debian");
  function place(path: string): string {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  }
  rmSync(root, { recursive: true, force: true });
  cpSync(appFolder, place(HOME), { recursive: true });
  symlinkSync(`../../${HOME}/${LINUX_NAME}`, place(`usr/bin/${LINUX_NAME}`));
  const files = {
    [`applications/${LINUX_NAME}.desktop`]: DESKTOP_ENTRY,
    [`mime/packages/${LINUX_NAME}.xml`]: MIME_INFO,
    [`icons/hicolor/256x256/apps/${LINUX_NAME}.png`]: readFileSync("assets/icons/facetree.png"),
    [`icons/hicolor/scalable/apps/${LINUX_NAME}.svg`]: readFileSync("assets/icons/facetree.svg"),
    [`doc/${LINUX_NAME}/copyright`]: readFileSync("LICENSE"),
  };
  for (const [path, content] of Object.entries(files)) writeFileSync(place(`usr/share/${path}`), content);
  const architecture = output("dpkg", "--print-architecture");
  writeFileSync(place("DEBIAN/control"), control(architecture, Number.parseInt(output("du", "-sk", root), 10)));

  output("chmod", "-R", "u=rwX,go=rX", root);
  // Where users may not make namespaces, as on Ubuntu, Chromium's sandbox starts only through this.
  chmodSync(join(root, HOME, "chrome-sandbox"), 0o4755);
  const file = join(dirname(appFolder), `${LINUX_NAME}_${version}_${architecture}.deb`);
  output("dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", root, file);
  rmSync(root, { recursive: true });
  return file;
}
