import { Color3 } from "@babylonjs/core/Maths/math.color";

/** How one face is drawn. */
export interface FaceStyle {
  /** "#rrggbb" */
  colour: string;
  /** Glass can be seen through; a ghost is fainter still, and picking passes through it. */
  presence: "solid" | "glass" | "ghost" | "hidden";
  emphasis: "none" | "muted" | "hovered" | "selected";
  striped: boolean;
}

/** The colours that do not belong to a face, as "#rrggbb". */
export interface ViewerTheme {
  edge: string;
  faintEdge: string;
  selection: string;
  selectionEdge: string;
  cap: string;
}

export const PRESENCES = ["solid", "glass", "ghost", "hidden"] as const;
export const EMPHASES = ["none", "muted", "hovered", "selected"] as const;
export const STYLE_ROW = 1024;

/** One texel a face: its colour, and in alpha the flags that the shaders unpack. */
export function packStyles(styles: FaceStyle[]): Uint8Array {
  const texels = new Uint8Array(Math.ceil(Math.max(1, styles.length) / STYLE_ROW) * STYLE_ROW * 4);
  styles.forEach(({ colour, presence, emphasis, striped }, slot) => {
    const flags = PRESENCES.indexOf(presence) + EMPHASES.indexOf(emphasis) * 4 + (striped ? 16 : 0);
    const channels = Color3.FromHexString(colour).asArray();
    texels.set([...channels.map((channel) => Math.round(channel * 255)), flags], slot * 4);
  });
  return texels;
}
