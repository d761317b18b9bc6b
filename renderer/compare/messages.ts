import type { Comparison, Revision } from "../../core/comparison/comparison";
import type { PriceChange } from "../../core/comparison/price";
import type { DisplayUnits } from "../../core/expression/units";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { Estimate } from "../../core/planning/estimate/schema";

export interface Revisions {
  old: Revision;
  new: Revision;
}

/** What both parts are priced by. */
export interface Terms {
  shop?: SourceFile;
  estimate: Estimate;
  units: DisplayUnits;
}

export interface ComparingService {
  compare(revisions: Revisions): Comparison;
  price(revisions: Revisions, areSame: boolean, terms: Terms): PriceChange;
}
