import { useEffect, useState } from "react";
import { Cancelled } from "../../core/workflow/jobs";

/** What to tell the user of a failure; nothing if they cancelled. */
export const problemOf = (error: unknown): string | undefined =>
  error instanceof Cancelled ? undefined : error instanceof Error ? error.message : String(error);

interface Answer<Result> {
  result?: Result;
  problem?: string;
  busy: boolean;
}

/** The answer to the latest question, which must be memoized. The last result stays while a new one is awaited. */
export function useAnswer<Result>(ask: (() => Promise<Result>) | undefined): Answer<Result> {
  const [answer, setAnswer] = useState<Omit<Answer<Result>, "busy"> & { to?: typeof ask }>({});
  useEffect(() => {
    let isCurrent = true;
    ask?.().then(
      (result) => isCurrent && setAnswer({ result, to: ask }),
      (error) => isCurrent && setAnswer({ problem: problemOf(error), to: ask }),
    );
    return () => {
      isCurrent = false;
    };
  }, [ask]);
  return ask ? { ...answer, busy: answer.to !== ask } : { busy: false };
}
