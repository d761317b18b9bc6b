import type { Catalogue } from "../../state/catalogue";
import { STOCK, UNEXPLAINED } from "../../state/families";
import type { Target } from "../../state/selection";
import type { Visibility } from "../../state/visibility";
import type { FaceStyle } from "../../viewer/style";

interface Scene extends Visibility {
  catalogue: Catalogue;
  selected?: Target;
  hovered?: Target;
  xray: boolean;
  fileColours?: boolean;
  tint?: ReadonlyMap<number, string>;
}

export function faceStyles({ catalogue, hidden, isolated, filteredOut, xray, fileColours, tint, ...pointing }: Scene) {
  const [selected, hovered] = [pointing.selected, pointing.hovered].map((target) => new Set(target?.faces));

  function presenceOf(face: number, family: string): FaceStyle["presence"] {
    if (hidden.has(face)) return "hidden";
    if (isolated && !isolated.has(face)) return "ghost";
    if (xray) return family === STOCK ? "ghost" : "glass";
    return "solid";
  }

  function emphasisOf(face: number): FaceStyle["emphasis"] {
    // Within a selection, a smaller set that is pointed at still has to show.
    if (hovered.has(face) && (!selected.has(face) || hovered.size < selected.size)) return "hovered";
    if (selected.has(face)) return "selected";
    return selected.size > 0 ? "muted" : "none";
  }

  return (face: number): FaceStyle => {
    const own = catalogue.familyOf(face);
    const family = fileColours || tint || filteredOut.has(own) ? STOCK : own;
    return {
      colour: (tint ? tint.get(face) : fileColours && catalogue.paintOf(face)) || catalogue.colourOf(family),
      presence: presenceOf(face, family),
      emphasis: emphasisOf(face),
      striped: family === UNEXPLAINED,
    };
  };
}
