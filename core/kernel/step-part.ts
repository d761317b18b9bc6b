import { InputError } from "../input/errors";
import { checkExtent, checkFaceCount, MAX_FACES } from "../input/limits";
import type { Boundary } from "../tecrep/boundary";
import { DamagedGeometry } from "../tecrep/describe-face";
import type { PartMesh } from "../tecrep/mesh";
import { isSound } from "../tecrep/soundness";
import { extractBoundary } from "./extract";
import { isCrash, isKernelException, type Kernel, scoped } from "./kernel";
import { meshPart } from "./mesh";
import { readStep } from "./read-step";
import { countFaces, facesOf } from "./topology";

/** The code of the error after which a kernel must be replaced. */
export const KERNEL_CRASH = "kernel-crash";

export interface StepPart {
  boundary: Boundary;
  mesh?: PartMesh;
  warnings: string[];
  /** Healing may split faces, and change their order. */
  healed: boolean;
}

/** Takes the faces as the file has them, and lets the kernel heal them only when they contradict each other. */
export function readStepPart(kernel: Kernel, file: string, bytes: Uint8Array, mesh: boolean): StepPart {
  const read = (heal: boolean): StepPart =>
    scoped((keep) => {
      const { shape, warnings } = readStep(kernel, keep, file, bytes, heal);
      checkFaceCount(file, countFaces(kernel, shape, MAX_FACES));
      const faces = facesOf(kernel, keep, shape);
      const boundary = extractBoundary(kernel, faces);
      checkExtent(file, boundary.edges);
      if (!heal && !isSound(boundary)) return read(true);
      return { boundary, warnings, healed: heal, mesh: mesh ? meshPart(kernel, faces, boundary, !heal) : undefined };
    });
  try {
    return read(false);
  } catch (error) {
    if (isCrash(error)) {
      throw new InputError(
        KERNEL_CRASH,
        { file },
        "the geometry kernel crashed on this file, which is damaged or too large for it",
      );
    }
    if (isKernelException(error) || error instanceof DamagedGeometry)
      throw new InputError("damaged", { file }, "the geometry in this file is damaged");
    throw error;
  }
}
