import { type ReactNode, useState } from "react";
import { Resizer } from "./Resizer";
import { useWindowSize } from "./useWindowSize";

interface SidebarProps {
  side: "left" | "right";
  firstWidth?: number;
  children: ReactNode;
}

export function Sidebar({ side, firstWidth = side === "left" ? 322 : 264, children }: SidebarProps) {
  const [chosenWidth, setWidth] = useState<number>();
  const scale = Math.min(1.25, Math.max(1, useWindowSize("innerWidth") / 1500));
  const width = chosenWidth ?? Math.round(scale * firstWidth);
  return (
    <div className={`sidebar ${side}`} style={{ width }}>
      {children}
      <Resizer
        label={`Width of the ${side} panel`}
        edge={side === "left" ? "right" : "left"}
        size={width}
        onResize={setWidth}
      />
    </div>
  );
}
