/** Documents share whatever an edit left alone, so keeping them whole is cheap. */
export interface Timeline<T> {
  past: readonly T[];
  present: T;
  future: readonly T[];
}

const LONGEST_PAST = 500;

export const startTimeline = <T>(present: T): Timeline<T> => ({ past: [], present, future: [] });

export function commit<T>(timeline: Timeline<T>, next: T): Timeline<T> {
  if (next === timeline.present) return timeline;
  return { past: [...timeline.past, timeline.present].slice(-LONGEST_PAST), present: next, future: [] };
}

export function undo<T>(timeline: Timeline<T>): Timeline<T> {
  const { past, present, future } = timeline;
  return past.length === 0
    ? timeline
    : { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<T>(timeline: Timeline<T>): Timeline<T> {
  const { past, present, future } = timeline;
  return future.length === 0 ? timeline : { past: [...past, present], present: future[0], future: future.slice(1) };
}
