// One quote for all the files that were opened together.
import { Receipt } from "lucide-react";
import { create } from "zustand";
import { InputError } from "../../core/input/errors";
import { NO_ESTIMATE } from "../../core/planning/estimate/schema";
import type { QuotedFile } from "../../core/planning/quoting/items";
import { headingOf, type Quote, quoteFor, type Unquoted, withoutSuperseded } from "../../core/planning/quoting/order";
import type { FileSource } from "../../core/workflow/host";
import { Jobs } from "../../core/workflow/jobs";
import type { PartService } from "../../core/workflow/messages";
import { host } from "../host";
import { useListedFiles } from "../state/listed-files";
import { shownUnits } from "../state/units";
import type { Command } from "../ui/command";
import { useChoices } from "./estimate";
import type { Planned } from "./messages";
import { newPlanner } from "./planning";
import type { HeadingChoices } from "./QuoteHeading";

interface Order {
  isOpen: boolean;
  choices: HeadingChoices;
  title: string;
  /** How many files there are to price. */
  files: number;
  quoted: QuotedFile[];
  unquoted: Unquoted[];
  materials: Planned["materials"];
}

export const useOrder = create<Order>(() => ({
  isOpen: false,
  choices: {},
  title: "",
  files: 0,
  quoted: [],
  unquoted: [],
  materials: [],
}));

export const isPriced = ({ files, quoted, unquoted }: Order): boolean => quoted.length + unquoted.length === files;

export const quoteOfOrder = ({ quoted, unquoted, title, choices }: Order): Quote =>
  quoteFor(quoted, headingOf(title, choices), unquoted);

const reader = new Jobs<PartService>(host.startBackground, { title: "Reading it" });
const planner = newPlanner();
let running: object | undefined;

function stop(): void {
  running = undefined;
  reader.stop();
  planner.stop();
}

/** The folder that holds them all, if there is one. */
function folderOf(sources: FileSource[]): string | undefined {
  const [folder] = sources[0].path.split("/");
  return sources.every(({ path }) => path.startsWith(`${folder}/`)) ? folder : undefined;
}

/** Prices the files as they are saved, one after another. */
export async function priceOrder(): Promise<void> {
  stop();
  const { listed } = useListedFiles.getState();
  if (!listed) return;
  const run = {};
  running = run;
  const [{ shop, material }, units] = [useChoices.getState(), shownUnits()];
  const sources = withoutSuperseded(listed.sources, ({ path }) => path);
  const folder = folderOf(sources);
  useOrder.setState({ title: folder ?? `${sources.length} files`, files: sources.length, quoted: [], unquoted: [] });
  for (const source of sources) {
    const file = source.path.slice(folder ? folder.length + 1 : 0);
    try {
      const bytes = await source.read();
      if (running !== run) return;
      const { graph, report, estimate = NO_ESTIMATE } = await reader.run("readPart", bytes, listed.recognition);
      const { quoted, materials } = await planner.run("quote", { graph, report, estimate, shop, units }, material);
      if (running !== run) return;
      useOrder.setState((order) => ({ quoted: [...order.quoted, { ...quoted, file }], materials }));
    } catch (error) {
      if (running !== run) return;
      const isOwn = error instanceof InputError && source.path.endsWith(error.place.file);
      const reason = isOwn ? error.reason : error instanceof Error ? error.message : String(error);
      useOrder.setState((order) => ({ unquoted: [...order.unquoted, { file, reason }] }));
    }
  }
  stop();
}

export function closeOrder(): void {
  stop();
  useOrder.setState({ isOpen: false });
}

useListedFiles.subscribe(() => {
  stop();
  useOrder.setState(useOrder.getInitialState());
});

export const quoteAll: Command = {
  id: "quote-parts",
  label: "Quote all…",
  hint: "One quote for the files of the table, with a line for each distinct part",
  icon: Receipt,
  enabled: () => useListedFiles.getState().listed !== undefined,
  run() {
    useOrder.setState({ isOpen: true });
    priceOrder();
  },
};
