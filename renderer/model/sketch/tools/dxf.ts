import type { NamedBytes } from "../../../../core/input/bytes";
import { withProfile } from "../../../../core/sketch/editing/joined";
import { emptySketch } from "../../../../core/sketch/sketch";
import { useDisplay } from "../../../state/display";
import { attempt } from "../../../state/problem";
import { shownUnits } from "../../../state/units";
import { counted } from "../../../ui/wording";
import { startWorkpiece } from "../../steps/commands";
import { firstSketch } from "../state/first-inputs";
import { changeSketch, currentSketch, isSketching } from "../state/session";
import { useSketcher } from "../state/store";

/** Adds a drawing to the open sketch, or else starts a new document with it. */
export function openProfile(reading: Promise<NamedBytes | undefined>): Promise<void> {
  return attempt("The drawing could not be imported", async () => {
    const file = await reading;
    if (!file) return;
    const { readDxf } = await import("../../../../core/sketch/dxf/read");
    const { shapes, notes } = readDxf(file.name, file.bytes, shownUnits());
    const { sketch, added, looseEnds } = withProfile(isSketching() ? currentSketch() : emptySketch(), shapes);
    if (!isSketching()) await startWorkpiece(firstSketch(sketch));
    else if (changeSketch(() => sketch)) requestAnimationFrame(() => useDisplay.getState().viewer?.fit());
    else return;
    const notice = [
      `${file.name} gave ${counted(added, "element")}.`,
      ...notes,
      ...(added < shapes.length ? [`Left out as doubled or too short: ${shapes.length - added}.`] : []),
      ...(looseEnds > 0 ? [`An outline may be open: it has ${counted(looseEnds, "loose end")}.`] : []),
    ];
    if (isSketching()) useSketcher.setState({ notice });
  });
}
