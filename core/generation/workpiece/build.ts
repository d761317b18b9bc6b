import { InputError } from "../../input/errors";
import type { Kernel } from "../../kernel/kernel";
import { KERNEL_CRASH } from "../../kernel/step-part";
import { Rebuilder, StepCrash } from "../../model/rebuilder";
import type { Workpiece } from "../../model/workpiece";
import type { Derivation, DerivationNode } from "../derivation";
import { deriveAnew } from "../derive";
import { type DerivedDocument, documentOf, faultAt } from "./document";
import { type Labelling, labelFaces } from "./labels";

const MOST_REPAIRS = 30;
/** When a step keeps failing, each so many tries take back one more level of the tree. */
const TRIES_A_LEVEL = 2;
/** The ancestors that are tried before the root. */
const NEAREST = 8;

export interface BuiltWorkpiece extends DerivedDocument, Labelling {
  /** Differs from the given one by the repairs. */
  derivation: Derivation;
  /** Why each subtree was derived anew. */
  repairs: string[];
  workpiece: Workpiece;
  /** Holds the solids: clear it when done with the workpiece. */
  rebuilder: Rebuilder;
}

/** Builds the derivation's document. Where the kernel refuses a step, the subtree round that step is derived anew. */
export function buildWorkpiece(kernel: Kernel, first: Derivation): BuiltWorkpiece {
  const rebuilder = new Rebuilder(kernel);
  const repairs: string[] = [];
  const failuresAt: number[] = [];
  const { file } = first.grammar;
  const origin = first.isParsed ? "this word" : `seed ${first.seed}`;
  try {
    for (let derivation = first; ; ) {
      const derived = documentOf(derivation);
      const { steps, workpiece } = rebuilder.rebuild(derived.document);
      const failed = steps.findIndex(({ state }) => state === "failed");
      if (failed < 0) {
        if (!workpiece) throw new InputError("bad-workpiece", { file }, `${origin} gives only sketches`);
        const labelling = labelFaces(derivation, derived, workpiece.faceNames());
        return { ...derived, ...labelling, derivation, repairs, workpiece, rebuilder };
      }
      const node = derivation.nodes[[...derived.stepIds.keys()][failed]];
      const { id, reason } = steps[failed];
      failuresAt[failed] = (failuresAt[failed] ?? 0) + 1;
      const other =
        repairs.length < MOST_REPAIRS && anewAbove(derivation, node, Math.ceil(failuresAt[failed] / TRIES_A_LEVEL));
      if (!other) throw faultAt(node, "step-failed", `with ${origin}, step ${id} cannot be built: ${reason}`);
      repairs.push(`${node.symbol.name} in rule ${node.parent?.rule?.name}: ${reason}`);
      derivation = other;
    }
  } catch (error) {
    rebuilder.clear();
    throw error instanceof StepCrash
      ? new InputError(KERNEL_CRASH, { file }, `with ${origin}, ${error.message}`)
      : error;
  }
}

/** At the ancestor `levels` up, counting only those that can come out differently; at the root if there are fewer. */
function anewAbove(derivation: Derivation, node: DerivationNode, levels: number): Derivation | undefined {
  const ancestors: DerivationNode[] = [];
  for (let above = node.parent; above?.parent && ancestors.length < NEAREST; above = above.parent)
    ancestors.push(above);
  const others: Derivation[] = [];
  for (const { id } of [...ancestors, derivation.nodes[0]]) {
    const other = deriveAnew(derivation, id);
    if (other !== derivation && others.push(other) === levels) break;
  }
  return others.at(-1);
}
