import type { Step } from "../../model/operations";
import type { Swept } from "../shape/view";

/** One way to write a cut. The last of the steps does the cutting, and `swept` is no more than it takes. */
export interface Option {
  steps: Step[];
  swept: Swept;
}
