import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/input/errors";
import { decodeText } from "../core/input/text";
import { eventInWords } from "../core/rewriting/event-text";
import { readScript } from "../core/rewriting/language/script";
import type { Loader } from "../core/rewriting/language/tokens";
import { type Event, runScript } from "../core/rewriting/run-script";
import { readGxl } from "../core/sketch/exchange/gxl";
import { readBytes } from "../node/read-part";
import { shippedFolder } from "../node/shipped";
import { writeFileAtomically } from "../node/write-file";
import { print } from "./output";
import { printRefusal } from "./refusal";

export interface RewriteOptions {
  unchecked?: boolean;
  maxSteps?: number;
  json?: boolean;
}

const SHIPPED = shippedFolder("rules");

const readSource = (file: string) => ({ file, text: decodeText(readBytes(file)) });

const beside = (from: string, name: string) => join(dirname(from), name.replaceAll("\\", "/"));

/** Scripts that were written on Windows may spell a name in another letter case. */
function existing(path: string): string | undefined {
  if (existsSync(path)) return path;
  const names = existsSync(`${dirname(path)}/`) ? readdirSync(dirname(path)) : [];
  const found = names.find((name) => name.toLowerCase() === basename(path).toLowerCase());
  return found && join(dirname(path), found);
}

/** Beside the file that names it, or else among the shipped rules. */
export const loadRuleFile: Loader = (name, from = ".") => {
  const file = [beside(from, name), join(SHIPPED, name)].map(existing).find(Boolean);
  return file ? readSource(file) : undefined;
};

export async function rewriteScript(file: string, { json, ...options }: RewriteOptions): Promise<void> {
  const readGraph = (name: string) => readGxl(name, readBytes(beside(file, name)));
  const steps: object[] = [];
  try {
    for (const event of runScript(readScript(readSource(file), loadRuleFile), { ...options, readGraph })) {
      if (event.kind === "export") await writeFileAtomically(event.file, event.gxl);
      if (event.kind === "exec") complainOf(event);
      if (json) steps.push({ line: event.at.line, ...event, at: undefined, gxl: undefined });
      else await print(`${eventInWords(event)}\n`);
    }
  } catch (error) {
    if (json && error instanceof InputError) await printRefusal(file, error);
    throw error;
  }
  if (json) await print(`${JSON.stringify({ format: "facetree-rewrite/1", file, steps })}\n`);
}

function complainOf({ at, text, outcome, rewrites, reason, warning }: Event & { kind: "exec" }): void {
  const say = (message: string) => console.error(`${at.file}:${at.line}:${at.column}: ${message}`);
  if (warning) say(`warning: ${text}: ${warning}`);
  if (outcome === "failed" && rewrites === 0) say(`warning: ${text} found no match.`);
  if (!reason) return;
  say(`${text} was rolled back: ${reason}`);
  process.exitCode = 1;
}
