import * as Tooltip from "@radix-ui/react-tooltip";
import type { ReactElement } from "react";
import { shortcutInWords } from "./keys";

interface TipProps {
  label: string;
  hint?: string;
  shortcut?: string;
  children: ReactElement;
}

export const Shortcut = ({ keys }: { keys?: string }) => keys && <kbd>{shortcutInWords(keys)}</kbd>;

export function Tip({ label, hint, shortcut, children }: TipProps) {
  return (
    <Tooltip.Root disableHoverableContent>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tip" side="bottom" sideOffset={6} collisionPadding={8}>
          {label} <Shortcut keys={shortcut} />
          {hint && <p>{hint}</p>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
