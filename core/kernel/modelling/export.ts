import type { PartMesh } from "../../tecrep/mesh";
import { extractBoundary } from "../extract";
import { perKernel, scoped } from "../kernel";
import { meshPart } from "../mesh";
import { facesOf } from "../topology";
import { ModellingError } from "./error";
import { orFail, type Solid } from "./solid";

const writerOf = perKernel((kernel) => new kernel.STEPControl_Writer());

const PRODUCT_NAMES = /\bPRODUCT\(\s*'[^']*',\s*'[^']*',/g;
const SCRATCH_FILE = "/export.step";
const FAILED = "The kernel could not write this part as STEP.";

/** In millimetres, with the faces of each shell in the order of the solid's names. */
export function writeStep({ kernel, shape }: Solid, name: string): string {
  return orFail(FAILED, (keep) => {
    const writer = writerOf(kernel);
    keep(writer.Model(true));
    const done = kernel.IFSelect_ReturnStatus.IFSelect_RetDone;
    // Readers work the curves on surfaces out again, and they would treble the file.
    kernel.Interface_Static.SetIVal("write.surfacecurve.mode", 0);
    const progress = keep(new kernel.Message_ProgressRange());
    const transferred = writer.Transfer(shape, kernel.STEPControl_StepModelType.STEPControl_AsIs, true, progress);
    if (transferred !== done || writer.Write(SCRATCH_FILE) !== done) throw new ModellingError(FAILED);
    const text = new TextDecoder().decode(kernel.FS.readFile(SCRATCH_FILE));
    kernel.FS.unlink(SCRATCH_FILE);
    return text.replace(PRODUCT_NAMES, () => `PRODUCT(${quoted(name)},${quoted(name)},`);
  });
}

/** A STEP string: ASCII, with all else as UTF-16 in hexadecimal. */
function quoted(text: string): string {
  const hexadecimal = (character: string) => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const escaped = text
    .replace(/['\\]/g, "$&$&")
    .replace(/[^ -~]+/g, (run) => `\\X2\\${run.split("").map(hexadecimal).join("")}\\X0\\`);
  return `'${escaped}'`;
}

export function meshOf({ kernel, shape }: Solid): PartMesh {
  return scoped((keep) => {
    const faces = facesOf(kernel, keep, shape);
    return meshPart(kernel, faces, extractBoundary(kernel, faces), false);
  });
}
