import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { DisplayUnits } from "../../core/expression/units";

interface UnitChoice {
  preferred: DisplayUnits;
  /** An open document has units of its own. */
  ofDocument?: DisplayUnits;
  /** A file that is drawn in inches opens in them, until the user chooses otherwise. */
  ofFile?: DisplayUnits;
}

export const useUnitChoice = create<UnitChoice>()(
  persist((): UnitChoice => ({ preferred: "mm" }), {
    name: "facetree-units",
    version: 1,
    partialize: ({ preferred }) => ({ preferred }),
  }),
);

const unitsOf = ({ preferred, ofDocument, ofFile }: UnitChoice) => ofDocument ?? ofFile ?? preferred;

export const shownUnits = (): DisplayUnits => unitsOf(useUnitChoice.getState());
export const useUnits = (): DisplayUnits => useUnitChoice(unitsOf);
