export function remembered<Key, Result>(known: Map<Key, Result>, key: Key, compute: () => Result): Result {
  let result = known.get(key);
  if (result === undefined) {
    result = compute();
    known.set(key, result);
  }
  return result;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}

export const definedIn = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
