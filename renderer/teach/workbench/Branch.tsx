import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface BranchProps {
  name: string;
  row: ReactNode;
  open?: boolean;
  /** Rendered only while it is open. Left out for a leaf. */
  children?: ReactNode;
}

/** One node of a small tree. */
export function Branch({ name, row, open: opensAtFirst = false, children }: BranchProps) {
  const [open, setOpen] = useState(opensAtFirst);
  return (
    <>
      <div className="branch">
        {children ? (
          <button
            type="button"
            className="twisty"
            aria-label={`Below ${name}`}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            <ChevronRight />
          </button>
        ) : (
          <span className="twisty" />
        )}
        {row}
      </div>
      {open && children && <div className="twigs">{children}</div>}
    </>
  );
}
