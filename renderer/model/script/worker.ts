import type { NamedBytes } from "../../../core/input/bytes";
import { InputError } from "../../../core/input/errors";
import { decodeText } from "../../../core/input/text";
import { baseName, loaderOf } from "../../../core/rewriting/language/rule-set";
import { readScript } from "../../../core/rewriting/language/script";
import { type Event, runScript } from "../../../core/rewriting/run-script";
import { readGxl } from "../../../core/sketch/exchange/gxl";
import { serveJobs } from "../../host/web-workers";
import { SHIPPED_FILES } from "../sketch/rules/shipped";

interface ScriptRequest {
  /** The script, and then the files that came with it. */
  files: NamedBytes[];
  unchecked: boolean;
}

/** What was done, and why the rest was not. */
export interface ScriptResult {
  events: Event[];
  problem?: string;
}

function run({ files, unchecked }: ScriptRequest): ScriptResult {
  const events: Event[] = [];
  function readGraph(file: string) {
    const found = files.findLast(({ name }) => baseName(name).toLowerCase() === baseName(file).toLowerCase());
    if (!found) throw new InputError("not-found", { file }, "this file is not found");
    return readGxl(file, found.bytes);
  }
  try {
    const [script, ...others] = files.map(({ name, bytes }) => ({ file: name, text: decodeText(bytes) }));
    const commands = readScript(script, loaderOf([...others, ...SHIPPED_FILES]));
    for (const event of runScript(commands, { readGraph, unchecked })) {
      events.push(event);
      if (event.kind === "export") files.push({ name: event.file, bytes: new TextEncoder().encode(event.gxl) });
    }
    return { events };
  } catch (error) {
    const isMissing = error instanceof InputError && error.code === "not-found";
    return { events, problem: (error as Error).message + (isMissing ? ". Give it together with the script." : "") };
  }
}

const service = { run };
export type ScriptService = typeof service;

serveJobs(service);
