import { Download, Eye, SquareDot, Trash2, Upload, Workflow } from "lucide-react";
import type { NamedBytes } from "../../../../core/input/bytes";
import { apartFrom } from "../../../../core/sketch/dimensions";
import { exportSketch, importSketch } from "../../../../core/sketch/exchange/gxl";
import { CONSTRAINT_TYPES, CONSTRAINTS, type ConstraintType, isDimension } from "../../../../core/sketch/sketch";
import { host } from "../../../host";
import { useDisplay } from "../../../state/display";
import { currentDocument } from "../../../state/document";
import { useOpenStep } from "../../../state/open-step";
import { attempt } from "../../../state/problem";
import { type Command, isEnabled } from "../../../ui/command";
import { isTyping, shortcutOf } from "../../../ui/keys";
import { startWorkpiece } from "../../steps/commands";
import { firstSketch } from "../state/first-inputs";
import { changeSketch, currentSketch, isSketching, parameters, sketchInReach, sketchStep } from "../state/session";
import { isEmpty, select, sketcher, type Tool, takeTool, useSketcher } from "../state/store";
import { constrain, groupsFor } from "./constraining";
import { openProfile } from "./dxf";
import { GLYPHS, iconOf, TOOL_ICONS } from "./icons";
import { deleteSelection, selectedEdges, selectWhere, takeEdges, toggleConstruction } from "./selection";
import { beginTyping } from "./size-entry";

const canEdit = () => isSketching() && !sketcher().preview;

const tool = (name: Tool, label: string, shortcut?: string, hint?: string): Command => ({
  id: `sketch-${name}`,
  label,
  hint,
  shortcut,
  icon: iconOf(name, TOOL_ICONS[name]),
  enabled: canEdit,
  checked: () => sketcher().tool === name,
  run: () => takeTool(sketcher().tool === name ? "select" : name),
});

export const selectTool = tool("select", "Select and drag");
export const dimensionTool = tool("dimension", "Dimension", "D", "Click what to measure, then where the text goes");
export const shapeTools = [
  tool("line", "Line", "L"),
  tool("rectangle", "Rectangle", "R"),
  tool("circle", "Circle", "C"),
  tool("arc", "Arc", "A", "By its two ends and a point between"),
  tool("slot", "Slot", "S"),
  tool("point", "Point", "O"),
];

export const changeTools = [
  tool("trim", "Trim", "T", "Take a piece away, up to where others cross it"),
  tool("extend", "Extend", "X", "Lengthen a line or arc up to the next one"),
  tool("round", "Round a corner", "Shift+F", "Type a radius, and click corners"),
  tool("offset", "Offset an outline", "Shift+O", "A second outline at one distance from the first"),
  tool("mirror", "Mirror about a line", "M", "Copies that stay symmetric"),
];

export const takeEdge: Command = {
  id: "sketch-use-edge",
  label: "Use the part’s edge",
  hint: "Select edges of the part: they then bound regions, and follow the part",
  shortcut: "Shift+U",
  icon: iconOf("edge", TOOL_ICONS.edge),
  enabled: () => canEdit() && selectedEdges().length > 0,
  run: takeEdges,
};

export const construction: Command = {
  id: "sketch-construction",
  label: "Construction",
  hint: "Make the selection, or what you draw next, a guide that bounds no region",
  shortcut: "Q",
  icon: iconOf("construction", TOOL_ICONS.construction),
  enabled: canEdit,
  checked: () => sketcher().construction,
  run: toggleConstruction,
};

const COMMON: Partial<Record<ConstraintType, [takes: string, shortcut?: string]>> = {
  coincident: ["a point, and a point, line or circle", "I"],
  horizontal: ["lines, or points", "H"],
  vertical: ["lines, or points", "V"],
  parallel: ["two lines or more"],
  perpendicular: ["two lines, or three points"],
  tangent: ["a circle or arc, and a line or another"],
  equal: ["lines, or circles and arcs", "E"],
  concentric: ["circles or arcs"],
  collinear: ["lines, or three points"],
  midpoint: ["a point and a line"],
  fixed: ["what is to stay where it is"],
};

function constraint(type: ConstraintType): Command {
  const [takes, shortcut] = COMMON[type] ?? [];
  const refs = () => sketcher().selected.refs;
  return {
    id: `constrain-${type}`,
    label: CONSTRAINTS[type].label,
    hint: takes && `Select ${takes}`,
    shortcut,
    icon: iconOf(type, GLYPHS[type]),
    enabled: () => canEdit() && refs().length > 0 && groupsFor(sketchInReach(), type, refs()).length > 0,
    run: () => constrain(type),
  };
}

export const commonConstraints = CONSTRAINT_TYPES.filter((type) => type in COMMON).map(constraint);
export const rareConstraints = CONSTRAINT_TYPES.filter((type) => !(type in COMMON || isDimension({ type }))).map(
  constraint,
);
export const dimensionKinds = CONSTRAINT_TYPES.filter((type) => isDimension({ type })).map(constraint);

export const erase: Command = {
  id: "sketch-delete",
  label: "Delete",
  icon: Trash2,
  shortcut: "Delete",
  otherShortcut: "Backspace",
  enabled: () => canEdit() && sketcher().selected.refs.length + sketcher().selected.constraints.length > 0,
  run: deleteSelection,
};

const selectAll: Command = {
  id: "sketch-select-all",
  label: "Select the whole sketch",
  shortcut: "Mod+A",
  enabled: canEdit,
  run: () => selectWhere(() => true),
};

export const facePlane: Command = {
  id: "sketch-face-plane",
  label: "Look at the sketch",
  icon: SquareDot,
  shortcut: "N",
  enabled: isSketching,
  run: () => useDisplay.getState().viewer?.fit({ towardsEye: sketcher().normal }),
};

export const showGlyphs: Command = {
  id: "sketch-glyphs",
  label: "Show constraints",
  icon: Eye,
  enabled: isSketching,
  checked: () => sketcher().glyphs,
  run: () => useSketcher.setState(({ glyphs }) => ({ glyphs: !glyphs })),
};

export const graphTab: Command = {
  id: "constraint-graph",
  label: "Constraint graph",
  hint: "What determines what, and the cycles that are solved together",
  icon: Workflow,
  shortcut: "G",
  enabled: isSketching,
  checked: () => useDisplay.getState().drawer === graphTab.id,
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === graphTab.id ? undefined : graphTab.id })),
};

export const SKETCH_FILE_NAME = /\.gxl$/i;

/** In place of the open sketch, or else as a new document. */
export function openSketch(reading: Promise<NamedBytes | undefined>): Promise<void> {
  return attempt("The sketch could not be imported", async () => {
    const file = await reading;
    if (!file) return;
    const sketch = importSketch(file.name, file.bytes);
    if (!isSketching()) await startWorkpiece(firstSketch(sketch));
    else if (changeSketch(() => apartFrom(parameters(), sketch))) requestAnimationFrame(facePlane.run);
  });
}

export const sketchFiles: Command[] = [
  {
    id: "import-dxf",
    label: "Import DXF…",
    hint: "Adds a drawing’s lines, arcs and circles to the open sketch",
    icon: Upload,
    run: () => openProfile(host.chooseFile({ title: "DXF drawings", extensions: ["dxf"] })),
  },
  {
    id: "import-sketch",
    label: "Import GXL…",
    hint: "Takes the place of the open sketch",
    icon: Upload,
    run: () => openSketch(host.chooseFile({ title: "Sketches", extensions: ["gxl"] })),
  },
  {
    id: "export-sketch",
    label: "Export GXL…",
    icon: Download,
    enabled: isSketching,
    run: () =>
      attempt("The sketch could not be saved", () => {
        const bytes = new TextEncoder().encode(exportSketch(currentSketch(), parameters()));
        return host.saveFile({ name: `${currentDocument()?.name}-${sketchStep()?.id}.gxl`, bytes });
      }),
  },
];

export const sketchMenu: Command[][] = [
  [...shapeTools, construction, dimensionTool],
  [...changeTools, takeEdge],
  commonConstraints,
  [selectAll, erase],
  [facePlane, showGlyphs, graphTab],
  sketchFiles,
];

/** Esc lets go of one thing at a time. False if it may cancel the step, which it does only where nothing is lost. */
function letGo(): boolean {
  const { tool, places, selected, typed } = sketcher();
  if (typed) useSketcher.setState({ typed: undefined });
  else if (places.length > 0) useSketcher.setState({ places: [] });
  else if (!isEmpty(selected)) select();
  else if (tool !== "select") takeTool("select");
  else return Boolean(useOpenStep.getState().openStep?.timeline.past.length);
  return true;
}

/** While a sketch is open, its keys come before those of the app. */
export function onSketchKey(event: KeyboardEvent): void {
  const shortcut = shortcutOf(event);
  const target = event.target as HTMLElement;
  if (isTyping(event)) {
    if (shortcut !== "Escape" || !target.matches(".step-form :is(input, select):not(.committed)")) return;
    target.blur();
  } else if (shortcut === "Escape") {
    if (!letGo()) return;
  } else if (beginTyping(event)) {
    event.stopPropagation();
    return;
  } else {
    const command = sketchMenu.flat().find((one) => [one.shortcut, one.otherShortcut].includes(shortcut));
    if (!command || (command === erase && !isEnabled(erase))) return;
    if (isEnabled(command)) command.run();
  }
  event.preventDefault();
  event.stopPropagation();
}
