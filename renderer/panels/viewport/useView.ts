import { useSyncExternalStore } from "react";
import type { View } from "../../viewer/camera";
import type { Viewer } from "../../viewer/viewer";

/** For an overlay that follows the camera. */
export const useView = (viewer: Viewer): View => useSyncExternalStore(viewer.subscribe, () => viewer.view);
