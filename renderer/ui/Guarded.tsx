import { type ReactNode, Suspense } from "react";
import { ErrorBoundary, getErrorMessage } from "react-error-boundary";
import { showProblem } from "../state/problem";

interface GuardedProps {
  /** After a failure, the children are tried again when this changes. */
  showing: unknown;
  /** In place of children that have failed. */
  fallback?: ReactNode;
  children: ReactNode;
}

function report(error: unknown): void {
  showProblem({
    title: "A panel could not be shown",
    message: getErrorMessage(error) ?? "",
    advice: "Your work is kept. Save it, and start Facetree again.",
  });
}

/** A part of the window that counts as busy while its code loads, and that fails without taking the rest with it. */
export function Guarded({ showing, fallback = null, children }: GuardedProps) {
  return (
    <ErrorBoundary resetKeys={[showing]} fallback={fallback} onError={report}>
      <Suspense fallback={<span hidden aria-busy />}>{children}</Suspense>
    </ErrorBoundary>
  );
}
