import { composed, IN_PLACE, mirrors, type Placement } from "../geometry/placement";
import type { Bytes } from "../input/bytes";
import { InputError } from "../input/errors";
import { checkFaceCount, checkFileSize, checkInstanceCount, MAX_NESTING, tooDeep } from "../input/limits";
import { openPartFile } from "../input/open";
import type { ProductNode } from "../tecrep/product";
import { Declined } from "./entity";
import { type Exchange, exchangeOf } from "./exchange";
import { pathOfReference } from "./external";
import { type Group, type Solid, Structure } from "./structure";

/** Gives a file by its path from the assembly's folder, with "/" between names, or nothing if it is not there. */
export type FilesBeside = (path: string) => Bytes | undefined;

/** A solid where the assembly puts it. Each is a body. */
export interface Instance {
  solid: Solid;
  placement: Placement;
  /** The innermost product that it is in, and that product's node in the tree. */
  product: Group;
  node: ProductNode;
}

export interface Contents {
  instances: Instance[];
  roots: ProductNode[];
  warnings: string[];
  /** Whether the kernel would misread the whole: it neither scales, mirrors nor follows references. */
  isBeyondKernel: boolean;
}

const MOST_NAMED = 10;

/** The roots of a file, and of all the files that it refers to, each of which is read once. */
function rootsOf(main: Exchange, beside: FilesBeside | undefined, unread: Map<string, string>): Group[] {
  const read = new Map<string, Group[] | undefined>();
  const open = new Set<string>();
  let size = main.bytes.length;
  const rootsIn = (exchange: Exchange, path: string, depth: number): Group[] => {
    if (exchange.fault) throw new Declined(exchange.fault);
    open.add(path);
    const follow = (name: string, below: number) => {
      const file = pathOfReference(name, path);
      if (open.has(file)) {
        const reason = `the assembly is damaged: ${file} is a part of itself. Export it again`;
        throw new InputError("cyclic", { file: main.file }, reason);
      }
      if (!read.has(file)) read.set(file, load(file, below));
      return { file, roots: read.get(file) };
    };
    try {
      return new Structure(exchange, follow, depth)
        .roots()
        .filter(({ contents, missing }) => contents.length > 0 || missing);
    } finally {
      open.delete(path);
    }
  };
  const load = (file: string, depth: number): Group[] | undefined => {
    try {
      const bytes = beside?.(file);
      if (bytes) {
        const { kind, content, layout } = openPartFile(file, bytes);
        size += content.length;
        checkFileSize(main.file, size, "is, with those that it refers to,");
        const roots = kind === "step" ? rootsIn(exchangeOf(file, content, layout), file, depth) : [];
        if (roots.length > 0) return roots;
      }
      unread.set(file, bytes ? "it holds no solid" : "");
    } catch (error) {
      const isOfWhole = error instanceof InputError && (error.place.file === main.file || error.code === "cyclic");
      if (isOfWhole || !(error instanceof InputError || error instanceof Declined)) throw error;
      unread.set(file, error instanceof InputError ? error.reason : "open it by itself");
    }
    return undefined;
  };
  return rootsIn(main, main.file.replace(/^.*[\\/]/, ""), 0);
}

interface Size {
  faces: number;
  instances: number;
  depth: number;
}

/** Counts without expanding, as a small file can place a vast number of parts. */
function sizeOf(group: Group, known: Map<Group, Size>): Size {
  let size = known.get(group);
  if (size) return size;
  size = { faces: 0, instances: 0, depth: 0 };
  for (const content of group.contents) {
    if ("faces" in content) size.faces += content.faces.length;
    else {
      const inner = sizeOf(content.group, known);
      size.faces += inner.faces;
      // A product's own shape, which holds solids and nothing else, is no further instance.
      size.instances += inner.instances + (content.group.name === undefined && inner.instances === 0 ? 0 : 1);
      size.depth = Math.max(size.depth, inner.depth + 1);
    }
  }
  known.set(group, size);
  return size;
}

function warningsOf(unread: Map<string, string>): string[] {
  const missing = [...unread].flatMap(([file, reason]) => (reason ? [] : file));
  const listed = missing.slice(0, MOST_NAMED).join(", ");
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  const advice = "They are left out: put them beside the assembly, or export it as one file.";
  return [
    ...(missing.length > 0 ? [`The assembly has parts in files that were not found: ${listed}${more}. ${advice}`] : []),
    ...[...unread].flatMap(([file, reason]) => (reason ? `The part in ${file} is left out: ${reason}.` : [])),
  ];
}

/** Every solid that the file places, in the kernel's order, and the tree of its products. */
export function contentsOf(exchange: Exchange, beside?: FilesBeside): Contents {
  const unread = new Map<string, string>();
  const uses = rootsOf(exchange, beside, unread).map((group) => ({ group, placement: IN_PLACE }));
  const whole: Group = { contents: uses };
  const size = sizeOf(whole, new Map());
  checkInstanceCount(exchange.file, size.instances - uses.length);
  checkFaceCount(exchange.file, size.faces);
  if (size.depth > MAX_NESTING + 2) throw tooDeep({ file: exchange.file }, "assemblies");
  const instances: Instance[] = [];
  const expand = (group: Group, placement: Placement, product: Group, node: ProductNode): void => {
    for (const content of group.contents) {
      if ("faces" in content) {
        instances.push({ solid: content, placement, product, node });
        continue;
      }
      const { name, file, missing } = content.group;
      const inner = content.placement === IN_PLACE ? placement : composed(placement, content.placement);
      if (name === undefined) expand(content.group, inner, product, node);
      else {
        const instance = content.name === name ? undefined : content.name;
        const child = {
          name,
          ...(instance && { instance }),
          bodies: [],
          children: [],
          ...(file && { file }),
          ...(missing && { missing }),
        };
        node.children.push(child);
        expand(content.group, inner, content.group, child);
      }
    }
  };
  const top: ProductNode = { name: "", bodies: [], children: [] };
  expand(whole, IN_PLACE, whole, top);
  const isBeyondKernel = instances.some(
    ({ solid, placement }) =>
      solid.exchange !== exchange || Math.abs(placement.scale - 1) > 1e-12 || mirrors(placement),
  );
  return { instances, roots: top.children, warnings: warningsOf(unread), isBeyondKernel };
}
