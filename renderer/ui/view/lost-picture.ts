import { showProblem, useProblem } from "../../state/problem";

/** A driver that resets is back well within this. */
const PATIENCE_MS = 3000;

const LOST = {
  title: "The 3D view has stopped",
  message: "The graphics driver has taken it away, and not yet given it back.",
  advice: "All else still works. If the picture stays away, save your work and start Facetree again.",
};

/** Says why the view is blank, for as long as the canvas is without its WebGL context. Returns what undoes this. */
export function explainLostPicture(canvas: HTMLCanvasElement): () => void {
  const attached = new AbortController();
  let timer: number | undefined;
  function announce() {
    // Chromium paints such a canvas white, whatever the theme.
    canvas.style.opacity = "0";
    timer = window.setTimeout(() => showProblem(LOST), PATIENCE_MS);
  }
  function withdraw() {
    canvas.style.opacity = "";
    clearTimeout(timer);
    if (useProblem.getState().problem === LOST) showProblem(undefined);
  }
  canvas.addEventListener("webglcontextlost", announce, { signal: attached.signal });
  canvas.addEventListener("webglcontextrestored", withdraw, { signal: attached.signal });
  return () => {
    attached.abort();
    withdraw();
  };
}
