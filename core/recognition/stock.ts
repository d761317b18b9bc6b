import { SHIPPED_PREFIX } from "../lisp/syntax";
import type { Grammar } from "../parser/model";
import type { Layout } from "../sheet/flat/layout";
import type { Body } from "./shape/body";
import { type Kind, kindOf } from "./shape/kind";
import { layoutOfBody } from "./shape/sheet";

/** What a body is made from, as its grammar reads it. */
export interface Stock {
  kind: Kind;
  /** Set if its blank is the rectangle round its flat pattern, and not the block or bar round the body. */
  flat?: Layout;
}

const readsSheet = ({ sorts }: Grammar): boolean =>
  ["", SHIPPED_PREFIX].some((prefix) => sorts.get(`${prefix}BASE-FLANGE`));

/** With the sheet rules, the user can have any body that unfolds taken for sheet, such as a thick plate. */
export function stockOf(body: Body, grammar: Grammar): Stock {
  const kind = kindOf(body);
  const layout = readsSheet(grammar) ? layoutOfBody(body) : undefined;
  if (!layout?.pattern.proven) return { kind };
  const { bends, marks } = layout.pattern;
  const isFlat = bends.length === 0 && marks.every((mark) => mark.kind !== "formed");
  return { kind: { name: "sheet", layout }, flat: isFlat ? undefined : layout };
}
