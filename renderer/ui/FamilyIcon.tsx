import { UNEXPLAINED } from "../state/families";
import { useCatalogue } from "../state/workflow";

/** Each family in section, on a grid of 16. */
const SHAPES: Record<string, string> = {
  HOLE: "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M8 5a3 3 0 1 1 0 6a3 3 0 0 1 0-6",
  POCKET: "M1 3h3v4.5q0 1.5 1.5 1.5h5q1.5 0 1.5-1.5V3h3v10H1z",
  PASSAGE: "M1.5 2h13v12h-13zM5 5.5v5h6v-5z",
  SLOT: "M1 3h5v6.5h4V3h5v10H1z",
  STEP: "M1.5 2.5h6v5.5h7v5.5h-13z",
  GROOVE: "M1 3h5v3h4V3h5v10h-5v-3H6v3H1z",
  CHAMFER: "M2 2h5l7 7v5H2z",
  FILLET: "M2 2h3a9 9 0 0 1 9 9v3H2z",
  BOSS: "M1 9h3.5V3h7v6H15v4H1z",
  RIB: "M1 10h5.5V2h3v8H15v3.5H1z",
  CONTOUR: "M2 3h7a5 5 0 0 1 0 10H5L2 10z",
  FLAT: "M3.4 4h9.2a6.2 6.2 0 1 1-9.2 0",
  PATTERN: "M2 2h5v5H2zM9 2h5v5H9zM2 9h5v5H2zM9 9h5v5H9z",
  SHAFT: "M1 6h3.5V3h6v2H15v6h-4.5v2h-6v-3H1z",
  MIDDLESTEP: "M1 7h3V2.5h8V7h3v2h-3v4.5H4V9H1z",
  TRUNNION: "M2 3h5v2.5h7v5H7V13H2z",
  CREST: "M1 10h4V3h6v7h4v3H1z",
  SHOULDER: "M2 2h4v5h8v4H6v3H2z",
  LONGTURN: "M1 4.5h14v7H1z",
  TAPER: "M2 2.5l12 3.5v4L2 13.5z",
  PLANEFACE: "M8 1.5a3.5 6.5 0 1 0 0 13a3.5 6.5 0 0 0 0-13",
  ECCENTRIC: "M1 6.5h4V2h6v4.5h4v5h-4V10H5v1.5H1z",
  HEXAGON: "M4.5 2h7L15 8l-3.5 6h-7L1 8z",
  TEETH: "M1 8l1-5h2l1 5h1l1-5h2l1 5h1l1-5h2l1 5v5H1z",
  LETTERING: "M1.5 2h13v12h-13zM4.5 4.5v2H7v5h2v-5h2.5v-2z",
  VOID: "M1.5 2h13v12h-13zM8 5a3 3 0 1 1 0 6a3 3 0 0 1 0-6",
  FLANGE: "M5 4h10l-4 8H1z",
  OUTLINE: "M1.5 2h13v12h-13zM3.5 4v8h9V4z",
  BEND: "M2 2h3v6q0 3 3 3h6v3H8q-6 0-6-6z",
  JOG: "M1 10h4.5l3-7H15v3h-4.5l-3 7H1z",
  TAB: "M1.5 8H5V3h6v5h3.5v5.5h-13z",
  NOTCH: "M1.5 3H5l3 6 3-6h3.5v10h-13z",
  RELIEF: "M1.5 3h5v5a1.5 1.5 0 0 0 3 0V3h5v10h-13z",
  FORM: "M1 10h2.5a4.5 6 0 0 1 9 0H15v2.5h-5V10a2 3.5 0 0 0-4 0v2.5H1z",
  STOCK: "M2 3h12v10H2z",
  [UNEXPLAINED]: "M8 1.5l7 12.5H1zM7.2 5.8v4h1.6v-4zM7.2 11v1.5h1.6V11z",
};
const ANY_FAMILY = "M8 1.5L14.5 8 8 14.5 1.5 8z";

export function FamilyShape({ family, colour }: { family: string; colour: string }) {
  return (
    <svg className="family-icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={SHAPES[family] ?? ANY_FAMILY} fill={colour} fillRule="evenodd" />
    </svg>
  );
}

/** In the colour that the shown part gives it. */
export function FamilyIcon({ family, tint = family }: { family: string; tint?: string }) {
  return <FamilyShape family={family} colour={useCatalogue().colourOf(tint)} />;
}
