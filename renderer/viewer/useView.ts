import { useSyncExternalStore } from "react";
import type { View } from "./camera";
import type { Viewer } from "./viewer";

/** For an overlay that follows the camera. */
export const useView = (viewer: Viewer): View => useSyncExternalStore(viewer.subscribe, () => viewer.view);
