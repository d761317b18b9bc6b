import { explainedInWords, explainedOf } from "../../../core/recognition/explained";
import type { Report } from "../../../core/recognition/report";
import { UNEXPLAINED } from "../../state/families";
import { Heading } from "../../ui/facts";
import { capitalized } from "../../ui/wording";

/** Says what the view shows of the waste and the faces that no feature accounts for. */
export function RestDetails({ report }: { report: Report }) {
  const explained = explainedOf(report);
  const { share, bent, open, unexplainedFaces } = explained;
  const notes = [
    share === 1 && "The features remove all of the waste, which is the blank less the part.",
    share !== null &&
      share < 1 &&
      "The waste is the blank less the part. What no feature removes of it is drawn in red, on a coarse grid.",
    bent > 0 &&
      "The waste of a bent sheet lies in its flat pattern. It has no share until it is read as sheet, and unfolds.",
    open > 0 && "Faces that do not close up into a solid have no waste, and their features cannot be checked.",
    unexplainedFaces > 0 &&
      "No rule of the grammar accounts for the selected faces. Try another grammar, or add a rule to your own.",
  ].filter((note) => note !== false);
  return (
    <>
      <Heading
        family={UNEXPLAINED}
        title="Unexplained"
        subtitle={capitalized(explainedInWords(explained).join(" · "))}
      />
      {notes.map((note) => (
        <p key={note} className="inspector-note faint">
          {note}
        </p>
      ))}
    </>
  );
}
