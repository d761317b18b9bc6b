import type { Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import type { Vec3 } from "../../geometry/vector";
import type { Material } from "../../recognition/volume/material";
import type { Estimator } from "../refining/estimator";
import type { FeatureNode } from "../refining/feature-node";
import type { Held, Place, Refinement, Step } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Equipment } from "../shop/equipment";
import type { ToolRecord } from "../shop/tools";
import type { Turning } from "./turning";

/** The space that a step's tool passes through, whether or not there is stock in it by then. */
export interface Sweep {
  solids: Solid[];
  /** It counts only if the tool finds stock in it. */
  wayIn?: Solid[];
  /** What the finishing of slopes takes beyond the solids. It may overlap the part, and is never reported. */
  reach?: Solid[];
  /** In place of solids, for a tool that turns the outside of a bar. */
  area?: Loop[];
}

/** A setup, with its steps in order. */
export interface Sequence extends Place {
  moves: Move[];
  /** What turns the part between the moves, and the way from there to its jaws. */
  equipment?: Equipment;
  down?: Vec3;
  /** Whether the part is still on its bar. */
  isOnBar?: boolean;
  holding?: Held;
}

/** What the stages of planning one body on its stock share. */
export interface Workplace {
  root: FeatureNode;
  state: Refinement;
  estimator: Estimator;
  /** The volumes of the features that a plan says that its operations make as well. */
  covered: Solid[];
  /** The cutter that the estimator wants for the bulk of a feature. */
  bulkCutter(node: FeatureNode): ToolRecord | undefined;
  material: Material;
  /** Set for a bar. */
  turning?: Turning;
  /** Set for a supplied blank, which has no stock further than this from the faces that are machined. */
  skin?: number;
  sweeps: Map<Step, Sweep>;
}

/** A step with its best tool, in a setup. */
export function moveOf(step: Step, { machine, direction }: Place, { estimator }: Workplace): Move {
  const [way, [tool]] = [{ machine, direction, steps: [step] }, step.tools];
  return { step, way, tool, estimate: estimator.of(step, tool, way) };
}
