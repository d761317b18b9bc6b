// These two are loaded as one, so that the form never shows before the sketch's plane can take a click.
export { SketchPanel } from "./form/SketchPanel";
export { SketchOverlay } from "./view/SketchOverlay";
