import { useSyncExternalStore } from "react";

function onResize(listener: () => void): () => void {
  window.addEventListener("resize", listener);
  return () => window.removeEventListener("resize", listener);
}

/** For a panel that takes a share of a large window, until the user gives it a size. */
export const useWindowSize = (side: "innerWidth" | "innerHeight"): number =>
  useSyncExternalStore(onResize, () => window[side]);
