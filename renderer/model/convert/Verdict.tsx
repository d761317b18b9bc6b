import { CircleAlert, CircleCheck } from "lucide-react";
import type { Conversion } from "../../../core/conversion/conversion";
import { describeDifference, importNoteOf, verdictOf } from "../../../core/conversion/wording";
import { hoverProps, select } from "../../state/selection";
import { useModel } from "../../state/workflow";
import "./convert.css";

/** What the check found. A difference lights up on the part when it is pointed at. */
export function Verdict({ conversion, onShow }: { conversion: Conversion; onShow?(): void }) {
  const { verdict, differences } = conversion;
  const isBuilt = useModel()?.build !== undefined;
  const Icon = verdict === "same" ? CircleCheck : CircleAlert;
  return (
    <div className="conversion">
      <p className={`conversion-verdict ${verdict}`}>
        <Icon aria-hidden />
        {verdictOf(conversion)}
      </p>
      {conversion.imported && <p>{importNoteOf(conversion)}</p>}
      {differences.length > 0 && (
        <ul aria-label="Differences">
          {differences.map((difference) => {
            const target = { group: `Difference: ${difference.label}`, faces: difference.rebuiltFaces };
            const show = () => {
              onShow?.();
              select(target);
            };
            return (
              <li key={`${difference.kind} ${difference.label}`}>
                <button
                  type="button"
                  className="pick"
                  title="Show it on the part"
                  disabled={!isBuilt}
                  onClick={show}
                  {...(isBuilt && hoverProps(target))}
                >
                  {describeDifference(difference)}
                </button>
              </li>
            );
          })}
        </ul>
      )}
    </div>
  );
}
