import { statSync } from "node:fs";

const OPEN_OPTION = /^--(browser|port)\b/;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * `facetree FILE` means `facetree open FILE`, and so does `facetree` alone at a terminal. A mistyped command stays wrong
 * usage, as does a script's call without arguments, which would otherwise never return.
 */
export function withDefaultCommand(args: string[], commands: string[], atTerminal: boolean): string[] {
  const [first] = args;
  if (first === undefined) return atTerminal ? ["open"] : args;
  if (commands.includes(first) || first === "help") return args;
  const opens = first.startsWith("-") ? OPEN_OPTION.test(first) : /[./\\]/.test(first) || isFile(first);
  return opens ? ["open", ...args] : args;
}
