import type { ViewerTheme } from "../viewer/style";

/** The colours that canvases need. Those of the panels are in theme.css. */
export function canvasTheme(dark: boolean): ViewerTheme & { text: string } {
  return {
    edge: dark ? "#14171c" : "#232a33",
    faintEdge: dark ? "#aab4c2" : "#4a5563",
    selection: "#ffb52e",
    selectionEdge: dark ? "#ff8a00" : "#c75b00",
    cap: "#dfd3bb",
    text: dark ? "#e3e7ed" : "#1f2630",
  };
}
