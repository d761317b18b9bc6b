// Finds the imports that go against the layout in docs/architecture.md. Imports of types count like any other.
import { posix } from "node:path";

interface Layer {
  folders: string[];
  /** Whether its folders must not import one another at all. Those of other layers may do so one way. */
  apart?: boolean;
}

/** The layers within each folder, from the top. A "*" stands for any folder not named, and "." for its own files. */
const LAYERS: Record<string, Layer[]> = {
  "": [
    { folders: ["electron", "cli", "library"], apart: true },
    { folders: ["node", "renderer"], apart: true },
    { folders: ["core"] },
  ],
  renderer: [
    { folders: [".", "app"] },
    { folders: ["*"], apart: true },
    { folders: ["viewer", "ui", "state", "host"] },
  ],
  core: [
    { folders: ["workflow"] },
    { folders: ["conversion"] },
    { folders: ["teaching", "comparison", "planning", "generation", "model"] },
    { folders: ["recognition", "rewriting"] },
    { folders: ["parser", "sketch", "kernel", "step", "sheet"] },
    { folders: ["tecrep", "lisp", "expression"] },
    { folders: ["geometry", "input"] },
  ],
};

export const PRODUCT_FOLDERS = LAYERS[""].flatMap(({ folders }) => folders);

/** A test may import from any layer, since it often needs a whole part to try one function on. */
const FOR_TESTS = /\.test\.tsx?$|\/(test-[\w-]+|testing|examples)(\.tsx?)?$|\/fixtures\//;
const DATA = /^(assets\/|samples\/|package\.json$)/;
const IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.\.?(?:\/[^"'?]*)?)["'?]/g;

/** An import, seen from the deepest folder that holds both files: `from` and `to` are entries of `parent`. */
interface Crossing {
  parent: string;
  from: string;
  to: string;
  file: string;
  target: string;
}

function crossingOf(file: string, target: string): Crossing {
  const [source, goal] = [file, target].map((path) => path.split("/").slice(0, -1));
  let depth = 0;
  while (depth < source.length && source[depth] === goal[depth]) depth++;
  return { parent: source.slice(0, depth).join("/"), from: source[depth] ?? ".", to: goal[depth] ?? ".", file, target };
}

function layerOf(parent: string, folder: string): number {
  const find = (name: string) => LAYERS[parent].findIndex(({ folders }) => folders.includes(name));
  return find(folder) >= 0 ? find(folder) : find("*");
}

function layerFault({ parent, from, to }: Crossing): string | undefined {
  if (!(parent in LAYERS)) return undefined;
  const [own, other] = [layerOf(parent, from), layerOf(parent, to)];
  if (own < 0 || other < 0) return "one of them lies in no layer";
  if (other < own) return "that lies in a higher layer";
  return own === other && LAYERS[parent][own].apart ? "their folders must stay apart" : undefined;
}

/** Whether imports between the same parent's entries lead from the imported folder back to the importing one. */
function isInCycle({ parent, from, to }: Crossing, crossings: Crossing[]): boolean {
  const beside = crossings.filter((other) => other.parent === parent);
  const reached = new Set([to]);
  for (const folder of reached) for (const other of beside) if (other.from === folder) reached.add(other.to);
  return reached.has(from);
}

/** One line for each wrong import. `sources` holds the text of each file, by its path from the project's root. */
export function wrongImports(sources: Record<string, string>): string[] {
  const crossings = Object.entries(sources)
    .filter(([file]) => !FOR_TESTS.test(file))
    .flatMap(([file, text]) =>
      [...text.matchAll(IMPORT)].map(([, specifier]) => {
        const path = posix.join(posix.dirname(file), specifier);
        const index = posix.join(path, "index.ts");
        return crossingOf(file, index in sources && !(`${path}.ts` in sources) ? index : path);
      }),
    )
    .filter(({ target }) => !DATA.test(target));
  // An import that breaks the layers is reported as such, and is not held against those that complete its cycle.
  const layered = crossings.filter((crossing) => crossing.from !== crossing.to && !layerFault(crossing));
  const faultOf = (crossing: Crossing) => {
    if (FOR_TESTS.test(crossing.target)) return "that is for tests only";
    if (crossing.from === crossing.to) return undefined;
    return layerFault(crossing) ?? (isInCycle(crossing, layered) ? "their folders import each other" : undefined);
  };
  return crossings.flatMap((crossing) => {
    const fault = faultOf(crossing);
    return fault ? `${crossing.file} imports ${crossing.target}, but ${fault}` : [];
  });
}
