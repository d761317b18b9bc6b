import type { InputsOf, Step } from "../../../core/model/operations";

/** A part is bent with one punch if it can be, so a new flange takes the last bend's radius, or else the thickness. */
export function flangeInputs(steps: readonly Step[]): Partial<InputsOf<"flange">> {
  const radii = steps.flatMap((step) =>
    step.type === "flange" && step.corner === "round" && Number(step.angle) !== 180 ? [step.radius] : [],
  );
  const thicknesses = steps.flatMap((step) =>
    step.type === "sheet" || step.type === "sheet-profile" ? [step.thickness] : [],
  );
  const radius = radii.at(-1) ?? thicknesses.at(0);
  return radius === undefined ? {} : { radius };
}
