import { Pause, Play } from "lucide-react";
import { useCallback, useEffect, useMemo, useState } from "react";
import { useSelection } from "../state/selection";
import { ToolButton } from "../ui/buttons";
import { useApproach } from "./approach";
import type { PlannedPart } from "./planning";
import { type Row, rowsOf, showRow } from "./rows";

const STEP_MS = 900;

/** A slider that goes from the blank through each operation to the part, and shows the stock that is still to go. */
export function Player(planned: PlannedPart) {
  const { plan, report, units } = planned;
  const steps = useMemo((): Row[] => {
    const end = (title: string): Row => ({ row: title, title, faces: [], removes: [] });
    const cuts = rowsOf({ plan, report, units }).flatMap(({ number, runs }) => (number ? runs : []));
    return [end("The blank"), ...cuts.map(({ shown }) => shown), end("The part")];
  }, [plan, report, units]);
  const { approach } = useApproach();
  const isShown = useSelection(({ selected }) => selected !== undefined && selected === approach?.target);
  const at = isShown ? steps.findIndex(({ row }) => row === approach?.row) : -1;
  const last = steps.length - 1;
  const [isPlaying, setPlaying] = useState(false);

  const goTo = useCallback(
    (index: number) => {
      const blanks = plan.blanks.flatMap(({ volume }) => (volume ? [[volume]] : []));
      showRow(steps[index], index === 0 ? blanks : steps.slice(index + 1).flatMap(({ removes = [] }) => removes));
    },
    [plan, steps],
  );
  useEffect(() => {
    if (!isPlaying) return;
    // Selecting something else stops it too.
    if (at < 0 || at === last) return setPlaying(false);
    const timer = setTimeout(() => goTo(at + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, at, last, goTo]);

  if (last < 2 || plan.blanks.every(({ volume }) => !volume)) return null;
  const position = at < 0 ? last : at;
  const { title, label } = steps[position];
  const words = label ? `${position} of ${last - 1}: ${title}, ${label}` : title;
  const toggle = () => {
    if (!isPlaying && position === last) goTo(0);
    setPlaying(!isPlaying);
  };
  return (
    <div className="plan-bar plan-player">
      <ToolButton icon={isPlaying ? Pause : Play} label={isPlaying ? "Pause" : "Play the plan"} run={toggle} />
      <input
        type="range"
        className="grow"
        aria-label="Step of the plan"
        aria-valuetext={words}
        title="Drag from the blank to the part"
        min={0}
        max={last}
        value={position}
        onChange={({ target }) => goTo(target.valueAsNumber)}
      />
      <span className="clipped" title={words}>
        {words}
      </span>
    </div>
  );
}
