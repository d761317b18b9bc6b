import { FileDown } from "lucide-react";
import { useEffect, useState } from "react";
import { takeDropped } from "../host/folders";
import { openGiven } from "./opening";

/** Takes files dropped anywhere on the window. Left alone, a dropped file or link would replace the page. */
export function DropZone() {
  const [active, setActive] = useState(false);

  useEffect(() => {
    const mounted = new AbortController();
    const { signal } = mounted;
    function over(event: DragEvent) {
      event.preventDefault();
      setActive(event.dataTransfer?.types.includes("Files") ?? false);
    }
    function drop(event: DragEvent) {
      event.preventDefault();
      setActive(false);
      if (event.dataTransfer) openGiven(takeDropped(event.dataTransfer));
    }
    window.addEventListener("dragover", over, { signal });
    window.addEventListener("drop", drop, { signal });
    window.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setActive(false), { signal });
    return () => mounted.abort();
  }, []);

  if (!active) return null;
  return (
    <div className="drop-zone">
      <FileDown />
      Drop parts, a folder of them, or a grammar
    </div>
  );
}
