const PAGE_ROWS = 10;

/** The row that a key leads to in a list, if it is one of those that move. */
export function rowAfterKey(key: string, current: number, count: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -PAGE_ROWS,
    PageDown: PAGE_ROWS,
    Home: -count,
    End: count,
  };
  return key in steps && count > 0 ? Math.max(0, Math.min(count - 1, current + steps[key])) : undefined;
}
