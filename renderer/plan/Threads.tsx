import { ToolButton } from "../ui/buttons";
import { type PlannedPart, revise } from "./planning";

const toggle = (name: string) =>
  revise((estimate, { plan }) => {
    const threads = plan.threads.flatMap(({ thread, priced }) => (priced !== (thread === name) ? thread : []));
    return { ...estimate, threads: threads.length > 0 ? threads : undefined };
  });

/** The threads that the holes' diameters suggest. One click confirms a guess for all its holes, or takes that back. */
export function Threads({ plan: { threads } }: PlannedPart) {
  if (threads.length === 0) return null;
  return (
    <div className="plan-threads">
      <span className="faint">Likely threads</span>
      {threads.map(({ thread, features, priced }) => (
        <ToolButton
          key={thread}
          label={`${features.length} × ${thread}${priced ? "" : "?"}`}
          hint={
            priced
              ? "Tapped and priced. Click to leave the holes plain."
              : "A guess from the diameter, and not priced. Click to tap these holes."
          }
          checked={priced}
          run={() => toggle(thread)}
        />
      ))}
    </div>
  );
}
