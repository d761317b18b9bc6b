import { RotateCcw } from "lucide-react";
import { useBending } from "../state/bending";
import { ToolButton } from "../ui/buttons";
import { CommittedInput } from "../ui/CommittedInput";
import { formatNumber } from "../ui/wording";
import type { Unfolded } from "./messages";

function setKFactor(text: string): string | undefined {
  const kFactor = text.trim() === "" ? undefined : Number(text.replace(",", "."));
  if (kFactor !== undefined && !(kFactor > 0 && kFactor < 1)) return "Give a number between 0 and 1, such as 0.44.";
  useBending.setState({ kFactor });
}

/** Says where the allowances come from, and takes another K-factor. */
export function KFactor({ pattern: { bends }, kFactor }: Unfolded) {
  const { kFactor: typed, shop } = useBending();
  const measured = bends.filter((bend) => Math.abs(bend.kFactor - kFactor) > 1e-6).length;
  const follow = measured === bends.length ? "Every bend follows" : `${measured} of ${bends.length} bends follow`;
  return (
    <div className="flat-k-factor">
      <label htmlFor="k-factor">K-factor</label>
      <span className="faint clipped">
        {typed === undefined ? `of ${shop?.file ?? "the standard shop"}` : "as typed"}
      </span>
      {typed !== undefined && <ToolButton label="Bend as the shop does" icon={RotateCcw} run={() => setKFactor("")} />}
      <CommittedInput
        id="k-factor"
        inputMode="decimal"
        title="Where the layer that keeps its length lies: 0 at the inside of a bend, 1 at the outside"
        text={formatNumber(typed ?? kFactor, 4)}
        commit={setKFactor}
      />
      {typed === undefined && measured > 0 && <p className="faint">{follow} the shop’s table instead.</p>}
    </div>
  );
}
