import type { Side } from "../../kernel/modelling/sweep";
import { size, sizeOrZero, type Values } from "./fields";

/** A row of the table that gives a shaft or a hole its profile. */
export const SECTION_COLUMNS = {
  diameter: size("Diameter", 20),
  length: size("Length", 20),
  endDiameter: sizeOrZero("Taper to (0 for none)", 0),
};

/** As points of radius and length. The last side, whose role is `end`, starts at the rim of the far end. */
export function sectionSides(sections: Values<typeof SECTION_COLUMNS>[], end: string): Side[] {
  let height = 0;
  return sections.flatMap(({ diameter, length, endDiameter }, index): Side[] => {
    const wall: Side = { from: [diameter / 2, height], role: `section-${index + 1}` };
    height += length;
    const role = index + 1 < sections.length ? `shoulder-${index + 1}` : end;
    return [wall, { from: [(endDiameter || diameter) / 2, height], role }];
  });
}
