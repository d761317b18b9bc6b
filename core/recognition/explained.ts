import type { BodyReport, Report } from "./report";

/** How much of a part stands behind its features. */
export interface Explained {
  /** Of the waste of all the bodies for which that means something, from 0 to 1; null if there is no such body. */
  share: number | null;
  bodies: number;
  /** How many of the bodies are bent sheets that were not unfolded, and how many are no solids. Neither counts in the share. */
  bent: number;
  open: number;
  unexplainedFaces: number;
}

/** A bent sheet that was not unfolded has only the block round it, and that block's waste says nothing about it. */
export const hasWaste = ({ explained, sheet, blank }: BodyReport): boolean =>
  explained !== null && (!sheet?.bent || blank.shape === "sheet");

function wasteOf({ blank: { shape, size }, volume }: BodyReport): number {
  const whole = shape === "bar" ? (Math.PI / 4) * size[0] ** 2 * size[1] : size[0] * size[1] * size[2];
  return Math.max(0, whole - (volume ?? 0));
}

export function explainedOf({ bodies, faces }: Pick<Report, "bodies" | "faces">): Explained {
  const cut = bodies.filter(hasWaste);
  const waste = cut.reduce((sum, body) => sum + wasteOf(body), 0);
  const rest = cut.reduce((sum, body) => sum + wasteOf(body) * (1 - (body.explained ?? 0)), 0);
  const open = bodies.filter(({ explained }) => explained === null).length;
  return {
    share: cut.length === 0 ? null : waste > 0 ? 1 - rest / waste : 1,
    bodies: bodies.length,
    bent: bodies.length - cut.length - open,
    open,
    unexplainedFaces: faces.filter(({ status }) => status === "unexplained").length,
  };
}

/** It is rounded down, so that 100 means that nothing was found to be left. */
export const percentOf = (share: number): number => Math.floor(share * 100 + 1e-9);

/** "97% of the waste explained", and then whatever that figure leaves out. */
export function explainedInWords({ share, bodies, bent, open, unexplainedFaces }: Explained): string[] {
  const among = (count: number): string => (count < bodies ? ` in ${count} of ${bodies} bodies` : "");
  return [
    ...(share === null ? [] : [`${percentOf(share)}% of the waste explained`]),
    ...(bent > 0 ? [`not unfolded${among(bent)}`] : []),
    ...(open > 0 ? [`no solid to check against${among(open)}`] : []),
    ...(unexplainedFaces > 0 ? [`${unexplainedFaces} ${unexplainedFaces === 1 ? "face" : "faces"} unexplained`] : []),
  ];
}
