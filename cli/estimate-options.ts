// The flags that `plan` and `quote` share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { STOCK_FORMS } from "../core/planning/options";
import type { EstimateFlags } from "./estimating";

const listed = (text: string): string[] => text.split(",").map((name) => name.trim());

function requirement(text: string, earlier: EstimateFlags["require"] = []): EstimateFlags["require"] {
  const [, features, kind, value] = /^([^:]+):\s*(thread|fit|finish)\s*=\s*(\S.*)$/.exec(text) ?? [];
  if (!features) throw new InvalidArgumentError("It must be like F3:thread=M8, F3,F4:fit=H7 or F3:finish=1.6.");
  const finish = Number(value.replace(",", "."));
  if (kind === "finish" && !(finish > 0 && finish <= 1000))
    throw new InvalidArgumentError("A finish is Ra in micrometres, above 0 and up to 1000.");
  return [...earlier, { features: listed(features), asked: kind === "finish" ? { finish } : { [kind]: value } }];
}

export function withEstimateOptions(command: Command, count: (text: string) => number): Command {
  return command
    .option("--shop <shop>", "a .shop file with your own plans, tools, materials and rates")
    .option("--material <material>", "aluminium (default), mild-steel, stainless or one of the shop's")
    .option("--quantity <count>", "the parts in a batch (default: 1)", count)
    .option("--grammar <grammar>", "milling, turning, sheet or a .gg file (default: chosen for each body)")
    .option("--threads <names>", "tap the holes with these likely threads, such as M6,M8, or all", listed)
    .addOption(new Option("--stock <form>", "the form of the blank").choices([...Object.keys(STOCK_FORMS), "supplied"]))
    .addOption(new Option("--stock-sizes <list>", "the standard sizes of stock").choices(["metric", "inch"]))
    .option("--equipment <ids>", "the machines that may turn the part between cuts, or none", (ids) =>
      ids === "none" ? [] : listed(ids),
    )
    .addOption(new Option("--units <units>", "of the quote and the setup sheet").choices(["mm", "in"]))
    .option("--quantities <counts>", "of the quote (default: 1,10,100 and the batch)", (counts) =>
      listed(counts).map(count),
    )
    .option("--customer <name>", "whom the quote is for")
    .option("--reference <text>", "the quote's or the enquiry's number")
    .option("--customer-copy", "leave costs, margin and the estimator's changes out of the quote's file");
}

/** These name features, and so are for one file. */
export const withFeatureOptions = (command: Command): Command =>
  command
    .option("--require <what>", "such as F3:thread=M8, F3,F4:fit=H7 or F3:finish=1.6; may be repeated", requirement)
    .option("--machined <features>", "the blank is supplied, and only these are machined, such as F1,F4", listed);
