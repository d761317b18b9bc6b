import { LifeBuoy } from "lucide-react";
import { forgetRescue, recover, useRescues } from "../state/recovery";

export function Rescues() {
  return useRescues().rescues.map((rescue) => (
    <section key={rescue.id} className="notice card rescue" aria-label="Recovered work">
      <LifeBuoy />
      <div className="grow">
        <strong className="clipped">{rescue.name}</strong>
        <p className="faint">
          Left unsaved, {new Date(rescue.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
        </p>
      </div>
      <button type="button" className="button primary" onClick={() => recover(rescue)}>
        Recover
      </button>
      <button type="button" className="button" onClick={() => forgetRescue(rescue)}>
        Discard
      </button>
    </section>
  ));
}
