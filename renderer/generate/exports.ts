import { zipSync } from "fflate";
import { FileBox, FileCode, Globe, Package, Triangle } from "lucide-react";
import type { Output } from "../../core/generation/export/formats";
import type { Member } from "../../core/generation/export/member";
import type { Anchor } from "../../core/generation/instancer/kml";
import type { Command } from "../ui/command";
import { background } from "./background";
import { saveAs, stemOf } from "./files";
import { currentRecipe, useGenerator } from "./store";

const hasTree = () => currentRecipe() !== undefined;
const isWorkpiece = () => useGenerator.getState().tree?.grammar.isWorkpiece === true;
export const hasWorkpiece = (): boolean => hasTree() && isWorkpiece() && useGenerator.getState().model !== undefined;
const isExportable = () => hasWorkpiece() || (hasTree() && !isWorkpiece());

export const bytesOf = ({ content }: Member["files"][number]): Uint8Array =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

/** At the level of detail that the slider asks for. A format of several files is saved as a ZIP archive. */
export function exportAs(output: Output, anchor?: Anchor): void {
  const { loaded, level } = useGenerator.getState();
  const recipe = currentRecipe();
  if (!recipe || !loaded) return;
  const baseName = `${stemOf(recipe.file)}-${recipe.word ? "parsed" : recipe.seed}`;
  saveAs(async () => {
    const { files } = await background(
      "export",
      recipe,
      { geom: loaded.geom, level },
      { outputs: [output], baseName, anchor },
    );
    const [{ name }] = files;
    if (files.length === 1) return { name, bytes: bytesOf(files[0]) };
    return {
      name: `${name}.zip`,
      bytes: zipSync(Object.fromEntries(files.map((file) => [file.name, bytesOf(file)])), { level: 1 }),
    };
  });
}

const model = (format: Output["format"], label: string, hint: string): Command => ({
  id: `generator-export-${format}`,
  label: `Export the model as ${label}…`,
  hint,
  icon: format === "kml" ? Globe : Triangle,
  enabled: isExportable,
  run: () => (format === "kml" ? useGenerator.setState({ dialog: "anchor" }) : exportAs({ format, ending: format })),
});

const xml = (format: "tree" | "word", label: string): Command => ({
  id: `generator-export-${format}`,
  label: `Export the ${label} as XML…`,
  icon: FileCode,
  enabled: isExportable,
  run: () => exportAs({ format, ending: `${format}.xml` }),
});

export const exportSections: Command[][] = [
  [
    model("obj", "OBJ", "A ZIP archive of the mesh and its colours"),
    model("x3d", "X3D", "With Y up"),
    model("wrl", "VRML", "VRML 97, with Y up"),
    model("kml", "KML", "At a place on the globe"),
  ],
  [
    {
      id: "generator-export-step",
      label: "Export the generated workpiece as STEP…",
      icon: FileBox,
      enabled: hasWorkpiece,
      run: () => exportAs({ format: "step", ending: "step" }),
    },
    {
      id: "generator-export-data-set",
      label: "Export a labelled data set…",
      hint: "A ZIP archive of many workpieces as STEP, with the label of each face",
      icon: Package,
      enabled: hasWorkpiece,
      run: () => useGenerator.setState({ dialog: "data-set" }),
    },
  ],
  [xml("tree", "derivation tree"), xml("word", "word")],
];
