/** ISO metric coarse threads, with the usual tapping drill. */
export const THREADS = {
  M2: { pitch: 0.4, drill: 1.6 },
  "M2.5": { pitch: 0.45, drill: 2.05 },
  M3: { pitch: 0.5, drill: 2.5 },
  M4: { pitch: 0.7, drill: 3.3 },
  M5: { pitch: 0.8, drill: 4.2 },
  M6: { pitch: 1, drill: 5 },
  M8: { pitch: 1.25, drill: 6.8 },
  M10: { pitch: 1.5, drill: 8.5 },
  M12: { pitch: 1.75, drill: 10.2 },
  M14: { pitch: 2, drill: 12 },
  M16: { pitch: 2, drill: 14 },
  M20: { pitch: 2.5, drill: 17.5 },
  M24: { pitch: 3, drill: 21 },
  M30: { pitch: 3.5, drill: 26.5 },
  M36: { pitch: 4, drill: 32 },
};

export type ThreadName = keyof typeof THREADS;

export const THREAD_NAMES = Object.keys(THREADS) as ThreadName[];

export const THREAD_LABELS = Object.fromEntries(
  THREAD_NAMES.map((name) => [name, `${name} × ${THREADS[name].pitch}`]),
) as Record<ThreadName, string>;
