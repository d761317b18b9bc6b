import {
  ClipboardList,
  Coins,
  Cylinder,
  FolderOpen,
  ListPlus,
  Printer,
  RotateCcw,
  Save,
  Sheet as Spreadsheet,
  Table,
  Wrench,
} from "lucide-react";
import { create } from "zustand";
import type { NamedBytes } from "../../core/input/bytes";
import { featureList, holeTable } from "../../core/planning/export/csv";
import { setupSheet } from "../../core/planning/export/setup-sheet";
import { EMPTY_SHOP, shopSource, withToolTables } from "../../core/planning/shop/text";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { attempt, showProblem } from "../state/problem";
import { askUser } from "../state/question";
import { shownModel, whenSettled } from "../state/workflow";
import type { Command } from "../ui/command";
import { useChoices } from "./estimate";
import { picturedItems, picturesOf } from "./pictures";
import { adoptShop, type PlannedPart, planShownPart } from "./planning";
import { NOT_SAVED, quoteExports, quoteOfPart, saveText } from "./quote-exports";

export const NEW_SHOP = { file: "my.shop", text: EMPTY_SHOP };

export type DialogName = "stock" | "rates" | "work" | "tools";

/** `entry` is the added operation that is edited. */
export const useDialog = create<{ open?: DialogName; entry?: number }>(() => ({}));

export const closeDialog = (): void => useDialog.setState({ open: undefined });

const isRecognized = () => shownModel()?.report !== undefined;

/** Of the part with all its edits so far. */
const settledPlan = (units?: "mm") => whenSettled().then(() => planShownPart(undefined, units));

export const planTab: Command = {
  id: "plan",
  label: "Plan",
  hint: "Setups, operations, tools, time and cost, and what makes the part hard to make",
  icon: ClipboardList,
  shortcut: "Shift+P",
  enabled: () => shownModel() !== undefined,
  checked: () => useDisplay.getState().drawer === "plan",
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === "plan" ? undefined : "plan" })),
};

function exporting(ending: string, textOf: (planned: PlannedPart) => string | Promise<string>, units?: "mm") {
  return () =>
    attempt(NOT_SAVED, async () => {
      const planned = await settledPlan(units);
      await saveText(planned.plan.file.replace(/(\.[^.]+)?(\.gz)?$/i, ending), await textOf(planned));
    });
}

export const planExports: Command[] = [
  {
    id: "export-setup-sheet",
    label: "Export the setup sheet as HTML…",
    icon: Printer,
    enabled: isRecognized,
    run: exporting("-setup.html", async (planned) => {
      const model = shownModel();
      const pictures = model?.report === planned.report ? await picturesOf(planned, model.mesh) : {};
      return setupSheet(planned.plan, planned.report, pictures, planned.units);
    }),
  },
  {
    id: "export-feature-list",
    label: "Export the feature list as CSV…",
    icon: Spreadsheet,
    enabled: isRecognized,
    run: exporting("-features.csv", ({ plan, report }) => featureList(plan, report), "mm"),
  },
  {
    id: "export-hole-table",
    label: "Export the hole table as CSV…",
    icon: Table,
    enabled: isRecognized,
    run: exporting("-holes.csv", ({ plan, report }) => holeTable(plan, report), "mm"),
  },
];

export const quoteOfPartExports = quoteExports("export", isRecognized, async (withPictures) => {
  const planned = await settledPlan();
  const model = shownModel();
  const items = withPictures && model?.report === planned.report && (await picturedItems(planned, model.mesh));
  return quoteOfPart(items ? { ...planned, quoted: { ...planned.quoted, items } } : planned);
});

const opening = (open: DialogName, command: Omit<Command, "run">): Command => ({
  ...command,
  enabled: isRecognized,
  run() {
    useDisplay.setState({ drawer: "plan" });
    useDialog.setState({ open, entry: undefined });
  },
});

export const planDialogs: Command[] = [
  opening("stock", {
    id: "choose-stock",
    label: "Stock and machines…",
    hint: "The form of the blank, a supplied casting, and the equipment to use",
    icon: Cylinder,
  }),
  opening("rates", {
    id: "edit-rates",
    label: "Rates…",
    hint: "Rates, prices and the margin, for this quote",
    icon: Coins,
  }),
  opening("work", {
    id: "add-operation",
    label: "Add an operation…",
    hint: "Work in the shop or outside, such as deburring or anodizing",
    icon: ListPlus,
  }),
  opening("tools", { id: "edit-tools", label: "Tools…", hint: "Edit the tool library", icon: Wrench }),
];

export function openShop(reading: Promise<NamedBytes | undefined>): Promise<void> {
  return attempt("The shop file was refused", async () => {
    const file = await reading;
    if (!file) return;
    await adoptShop(shopSource(file.name, file.bytes));
    showProblem(undefined);
    useDisplay.setState({ drawer: "plan" });
  });
}

const standardShop: Command = {
  id: "standard-shop",
  label: "Use the standard shop",
  icon: RotateCcw,
  async run() {
    if (!useChoices.getState().shop) return;
    const verdict = await askUser({
      topic: "Standard shop",
      title: "Go back to the standard shop?",
      text: "Tools that you edited and did not save as a shop file are lost.",
      choices: ["Keep my shop", "Use the standard shop"],
    });
    if (verdict === "Use the standard shop") useChoices.setState({ shop: undefined });
  },
};

export const shopFiles: Command[] = [
  {
    id: "load-shop",
    label: "Load a shop file…",
    icon: FolderOpen,
    enabled: isRecognized,
    run: () => openShop(host.chooseFile({ title: "Shop files", extensions: ["shop"] })),
  },
  {
    id: "save-shop",
    label: "Save the shop file…",
    icon: Save,
    enabled: isRecognized,
    run: () =>
      attempt("The shop file could not be saved", async () => {
        const { shop } = useChoices.getState();
        // With nothing of one's own yet, the whole library is the place to start from.
        await saveText(
          (shop ?? NEW_SHOP).file,
          shop?.text ?? withToolTables(NEW_SHOP, (await planShownPart()).toolTables),
        );
      }),
  },
  standardShop,
];
