import { ModellingError, orFail, type Solid } from "./solid";

const SCRATCH_FILE = "/export.step";
const FAILED = "The kernel could not write this part as STEP.";

/** In millimetres, with the faces of each shell in the order of the solid's names. */
export function writeStep({ kernel, shape }: Solid): string {
  return orFail(FAILED, (keep) => {
    const writer = keep(new kernel.STEPControl_Writer());
    const done = kernel.IFSelect_ReturnStatus.IFSelect_RetDone;
    // Readers work the curves on surfaces out again, and they would treble the file.
    kernel.Interface_Static.SetIVal("write.surfacecurve.mode", 0);
    const progress = keep(new kernel.Message_ProgressRange());
    const transferred = writer.Transfer(shape, kernel.STEPControl_StepModelType.STEPControl_AsIs, true, progress);
    if (transferred !== done || writer.Write(SCRATCH_FILE) !== done) throw new ModellingError(FAILED);
    const text = new TextDecoder().decode(kernel.FS.readFile(SCRATCH_FILE));
    kernel.FS.unlink(SCRATCH_FILE);
    return text;
  });
}
