// Loaded as one, so that the form never shows before the sheet can take a click.
export { SketchPanel } from "./form/SketchPanel";
export { SketchOverlay } from "./view/SketchOverlay";
