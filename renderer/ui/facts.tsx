import type { ReactNode } from "react";
import { hover, hoverProps, select, type Target } from "../state/selection";
import { FamilyIcon } from "./FamilyIcon";

export function Heading({ family, title, subtitle }: { family?: string; title: string; subtitle: string }) {
  // A title that is too long breaks before its size, not within it.
  const sizeStart = title.search(/ [⌀R]?\d|$/);
  return (
    <header className="inspector-heading">
      {family && <FamilyIcon family={family} />}
      <div>
        <h3>
          {title.slice(0, sizeStart)} <span>{title.slice(sizeStart).trim()}</span>
        </h3>
        <p className="faint">{subtitle}</p>
      </div>
    </header>
  );
}

export function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <details className="inspector-group" open>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

export type Fact = [name: string, value: ReactNode];

export function Facts({ title, facts }: { title: string; facts: Fact[] }) {
  if (facts.length === 0) return null;
  return (
    <Group title={title}>
      <dl>
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt> <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Group>
  );
}

/** Lights its target up when pointed at, and selects it when clicked. */
export function TargetButton({
  target,
  className,
  children,
}: {
  target: Target;
  className: string;
  children: ReactNode;
}) {
  function choose() {
    hover(undefined);
    select(target);
  }
  return (
    <button type="button" className={className} onClick={choose} {...hoverProps(target)}>
      {children}
    </button>
  );
}
