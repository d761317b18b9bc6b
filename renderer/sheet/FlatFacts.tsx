import { CircleCheck, TriangleAlert } from "lucide-react";
import { formatLength } from "../../core/expression/units";
import type { FlatPattern } from "../../core/sheet/flat-pattern";
import { useUnits } from "../state/units";
import { TargetButton } from "../ui/facts";
import { counted } from "../ui/wording";
import { BendTable } from "./BendTable";
import { KFactor } from "./KFactor";
import { isLaidOut } from "./laid-out";
import type { Unfolded } from "./messages";
import { placeInWords, roughLength } from "./wording";

function Problems({ problems }: FlatPattern) {
  const units = useUnits();
  return (
    <ul className="flat-problems" aria-label="Problems">
      {[...problems.entries()].map(([index, { message, faces, point }]) => (
        <li key={index}>
          <TargetButton className="flat-problem" target={{ group: `Problem ${index + 1}`, faces }}>
            <b>{index + 1}</b>
            <span>
              {message} <span className="faint">{placeInWords(point, units)}</span>
            </span>
          </TargetButton>
        </li>
      ))}
    </ul>
  );
}

function Proof({ proven, bends, deviation }: FlatPattern) {
  const units = useUnits();
  if (!proven) {
    return (
      <p className="flat-proof is-failed">
        <TriangleAlert /> Not proven, so it cannot be exported
      </p>
    );
  }
  return (
    <p className="flat-proof" title={`It strays from the part by at most ${formatLength(deviation, units)} ${units}`}>
      <CircleCheck /> Proven: {bends.length > 0 ? "folded again, it gives the part" : "it matches the part"}
    </p>
  );
}

function Cutting({ outline, cutOuts }: FlatPattern) {
  const units = useUnits();
  const length = cutOuts.reduce((sum, cutOut) => sum + cutOut.length, outline.length);
  return (
    <p className="flat-cutting faint">
      {roughLength(length, units)} {units} to cut, in {counted(cutOuts.length + 1, "contour")}
    </p>
  );
}

export function FlatFacts(unfolded: Unfolded) {
  const units = useUnits();
  const { pattern } = unfolded;
  const { size, thickness, problems, bends } = pattern;
  const sides = [...size.map((side) => roughLength(side, units)), formatLength(thickness, units)];
  return (
    <>
      <h3 title="The smallest rectangle round the blank, and its thickness">
        {isLaidOut(pattern) ? `${sides.join(" × ")} ${units}` : "Cannot be unfolded"}
      </h3>
      <Proof {...pattern} />
      {problems.length > 0 && <Problems {...pattern} />}
      {bends.length > 0 && <KFactor {...unfolded} />}
      {bends.length > 0 && <BendTable bends={bends} />}
      {pattern.proven && <Cutting {...pattern} />}
    </>
  );
}
