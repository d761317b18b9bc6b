import { groupBy } from "../../core/planning/maps";
import { ToolButton } from "../ui/buttons";
import { useEstimate } from "./estimate";
import { type PlannedPart, revise } from "./planning";

const toggle = (name: string) =>
  revise((estimate) => {
    const { threads: before = [] } = estimate;
    const threads = before.includes(name) ? before.filter((other) => other !== name) : [...before, name];
    return { ...estimate, threads: threads.length > 0 ? threads : undefined };
  });

/** The threads that the holes' diameters suggest. One click confirms a guess for all its holes, or takes that back. */
export function Threads({ plan: { threads } }: PlannedPart) {
  const { threads: confirmed = [] } = useEstimate();
  if (threads.length === 0) return null;
  const guesses = [...groupBy(threads, ({ thread }) => thread)].sort(([a], [b]) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  return (
    <div className="plan-threads">
      <span className="faint">Likely threads</span>
      {guesses.map(([thread, parts]) => {
        const isConfirmed = confirmed.includes(thread);
        const cut = parts.find(({ priced }) => priced)?.features.length ?? 0;
        return (
          <ToolButton
            key={thread}
            label={`${parts.flatMap(({ features }) => features).length} × ${thread}${isConfirmed ? "" : "?"}`}
            hint={
              isConfirmed
                ? `Confirmed, and ${cut} of them tapped and priced. Click to leave the holes plain.`
                : "A guess from the diameter, and not priced. Click to tap these holes."
            }
            checked={isConfirmed}
            run={() => toggle(thread)}
          />
        );
      })}
    </div>
  );
}
