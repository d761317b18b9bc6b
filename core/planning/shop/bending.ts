import { type Datum, errorAt, type ListDatum } from "../../lisp/reader";
import { itemsOf, optionsOf, unquoted } from "../../lisp/syntax";
import { kFactorOf } from "../../sheet/allowance";
import type { BendOptions, MeasuredBend } from "../../sheet/flat-pattern";

const MAX_ROWS = 2000;
const ROW = "(thickness radius angle allowance)";

function measuredBendOf(row: Datum): MeasuredBend {
  const cells = itemsOf(row, ROW).map((cell) => (cell.kind === "number" ? cell.value : NaN));
  const [thickness, radius, angle, allowance] = cells;
  if (cells.length !== 4 || !(thickness > 0 && radius >= 0 && angle > 0 && angle <= 360 && allowance > 0))
    throw errorAt("shop", row, `expected ${ROW}: four numbers above 0, though the radius may be 0`);
  const bend = { thickness, radius, angle, allowance };
  const kFactor = kFactorOf(bend);
  if (kFactor > 0 && kFactor < 1) return bend;
  const cause = `this amounts to a K-factor of ${kFactor.toFixed(2)}, which is not between 0 and 1`;
  throw errorAt("shop", row, `${cause}: give the width of sheet that goes into the bend, not the deduction`);
}

/** Reads `(bending :k-factor K :allowances (row…))`. What is not given stays. */
export function defineBending(form: ListDatum, bending: BendOptions): void {
  const { "k-factor": kFactor, allowances } = optionsOf(form.items.slice(1), ["k-factor", "allowances"]);
  if (kFactor?.kind === "number" && kFactor.value > 0 && kFactor.value < 1) bending.kFactor = kFactor.value;
  else if (kFactor) throw errorAt("shop", kFactor, ":k-factor must be a number between 0 and 1");
  if (!allowances) return;
  const rows = itemsOf(unquoted(allowances), `a list of rows ${ROW}`);
  if (rows.length > MAX_ROWS) throw errorAt("too-large", allowances, `a table may have at most ${MAX_ROWS} bends`);
  bending.allowances = rows.map(measuredBendOf);
}
