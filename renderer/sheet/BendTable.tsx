import { formatLength } from "../../core/expression/units";
import type { Bend } from "../../core/sheet/flat-pattern";
import { hover, hoverProps, select, useSelection } from "../state/selection";
import { useUnits } from "../state/units";
import { formatNumber } from "../ui/wording";
import { targetOf, within } from "./targets";
import { bendName, roughLength, turnInWords } from "./wording";

const SHARP = "The model has a sharp corner here, which a press brake will round";

/** The row takes the click, and its button gives the keyboard a way to it. */
export function BendTable({ bends }: { bends: Bend[] }) {
  const units = useUnits();
  const isSelected = within(useSelection(({ selected }) => selected));
  return (
    <table className="bend-table" aria-label="Bends">
      <thead>
        <tr>
          <th title="Up is toward you, as the flat is drawn">Bend</th>
          <th title={`The inside radius, in ${units}`}>Radius</th>
          <th title={`Along the bend line, in ${units}`}>Length</th>
          <th title={`The width of flat sheet that goes into the bend, in ${units}`}>Allowance</th>
        </tr>
      </thead>
      <tbody>
        {[...bends.entries()].map(([index, bend]) => {
          const target = targetOf(bend, `Bend ${index + 1}`);
          function choose() {
            hover(undefined);
            select(target);
          }
          return (
            <tr key={index} aria-current={isSelected(bend)} onClick={choose} {...hoverProps(target)}>
              <th scope="row">
                <button type="button" className={`is-${bend.direction}`}>
                  <span className="faint">{bendName(index)}</span> {turnInWords(bend)}
                </button>
              </th>
              <td title={bend.sharp ? SHARP : undefined}>{bend.sharp ? "sharp" : formatLength(bend.radius, units)}</td>
              <td>{roughLength(bend.length, units)}</td>
              <td title={`At a K-factor of ${formatNumber(bend.kFactor)}`}>{roughLength(bend.allowance, units)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
