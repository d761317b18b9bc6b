import { eql, valueKey } from "../equality";
import type { Machine } from "../machine";
import { isNil, isTrue, LispFunction, type List, NIL, symbol, type Value } from "../values";
import { asFunction, asList, atLeast, type Builtin, type Builtins, keywords, walk } from "./define";
import { append, car } from "./lists";

type Matcher = (item: Value) => boolean;

function keyFunction(key: Value | undefined, machine: Machine): (item: Value) => Value {
  if (key === undefined || isNil(key)) return (item) => item;
  const call = asFunction(key, 1, machine);
  return (item) => call([item]);
}

function relation(test: Value | undefined, machine: Machine): (a: Value, b: Value) => boolean {
  if (test === undefined) return eql;
  const call = asFunction(test, 2, machine);
  return (a, b) => isTrue(call([a, b]));
}

/** NAME, NAME-if and NAME-if-not, which differ only in how they pick elements. */
function searching(
  name: string,
  search: (list: List, matches: Matcher) => Value | undefined,
  part = (item: Value): Value => item,
): Builtins {
  const byPredicate = (wanted: boolean): Builtin =>
    atLeast(2, (args, machine) => {
      const holds = asFunction(args[0], 1, machine);
      const key = keyFunction(keywords(args, 2, ["key"]).key, machine);
      return search(walk(args[1], machine), (item) => isTrue(holds([key(part(item))])) === wanted);
    });
  const byItem = atLeast(2, (args, machine) => {
    const options = keywords(args, 2, ["key", "test"]);
    const [key, same] = [keyFunction(options.key, machine), relation(options.test, machine)];
    return search(walk(args[1], machine), (item) => same(args[0], key(part(item))));
  });
  return { [name]: byItem, [`${name}-if`]: byPredicate(true), [`${name}-if-not`]: byPredicate(false) };
}

/** Calls `args[0]` on the first elements of the other arguments, then on the second, until `goOn` says no. */
function mapUntil(args: Value[], machine: Machine, goOn: (result: Value) => unknown): boolean {
  const lists = args.slice(1).map((list) => walk(list, machine));
  const call = asFunction(args[0], lists.length, machine);
  const length = lists.reduce((shortest, list) => Math.min(shortest, list.length), Infinity);
  for (let index = 0; index < length; index++) {
    if (!goOn(call(lists.length === 1 ? [lists[0][index]] : lists.map((list) => list[index])))) return false;
  }
  return true;
}

function mapcar(args: Value[], machine: Machine): List {
  const results: Value[] = [];
  mapUntil(args, machine, (result) => results.push(result));
  return results;
}

function some(args: Value[], machine: Machine): Value {
  let found: Value = NIL;
  mapUntil(args, machine, (result) => {
    found = result;
    return isNil(result);
  });
  return found;
}

interface ItemSet {
  has(item: Value): boolean;
  add(item: Value): void;
}

/** A set under the :key and :test in `args`. It hashes for `eql` and `equal`, so that long lists stay linear. */
function itemSet(args: Value[], start: number, items: List, machine: Machine): ItemSet {
  const options = keywords(args, start, ["key", "test"]);
  const key = keyFunction(options.key, machine);
  const byContent = options.test instanceof LispFunction && options.test === machine.findFunction(symbol("equal"));
  if (options.test === undefined || byContent) {
    const hash = (item: Value): Value => {
      const value = key(item);
      return byContent ? valueKey(value, machine) : isNil(value) ? NIL : value;
    };
    const hashes = new Set(items.map(hash));
    return { has: (item) => hashes.has(hash(item)), add: (item) => hashes.add(hash(item)) };
  }
  const same = relation(options.test, machine);
  const keys = items.map(key);
  return {
    has(item) {
      const wanted = key(item);
      return keys.some((other) => same(wanted, other));
    },
    add: (item) => keys.push(key(item)),
  };
}

function onSets(combine: (first: List, inSecond: Matcher, second: List) => Value | boolean): Builtin {
  return atLeast(2, (args, machine) => {
    const second = walk(args[1], machine);
    return combine(walk(args[0], machine), itemSet(args, 2, second, machine).has, second);
  });
}

const sort = atLeast(2, (args, machine) => {
  const before = relation(args[1], machine);
  const key = keyFunction(keywords(args, 2, ["key"]).key, machine);
  return walk(args[0], machine)
    .map((item) => ({ item, key: key(item) }))
    .sort((a, b) => (before(a.key, b.key) ? -1 : before(b.key, a.key) ? 1 : 0))
    .map(({ item }) => item);
});

export const sequenceBuiltins: Builtins = {
  ...searching("find", (list, matches) => list.find(matches)),
  ...searching("remove", (list, matches) => list.filter((item) => !matches(item))),
  ...searching("count", (list, matches) => list.filter(matches).length),
  ...searching("assoc", (list, matches) => list.find(matches), car),
  ...searching("position", (list, matches) => {
    const index = list.findIndex(matches);
    return index < 0 ? NIL : index;
  }),
  ...searching("member", (list, matches) => {
    const index = list.findIndex(matches);
    return index < 0 ? NIL : list.slice(index);
  }),
  mapcar: atLeast(2, mapcar),
  mapcan: atLeast(2, (args, machine) => append(mapcar(args, machine), machine)),
  some: atLeast(2, some),
  notany: atLeast(2, (args, machine) => mapUntil(args, machine, isNil)),
  every: atLeast(2, (args, machine) => mapUntil(args, machine, isTrue)),
  notevery: atLeast(2, (args, machine) => !mapUntil(args, machine, isTrue)),
  reduce: atLeast(2, (args, machine) => {
    const options = keywords(args, 2, ["key", "initial-value"]);
    const items = walk(args[1], machine).map(keyFunction(options.key, machine));
    if (options["initial-value"] !== undefined) items.unshift(options["initial-value"]);
    if (items.length === 0) return asFunction(args[0], 0, machine)([]);
    const combine = asFunction(args[0], 2, machine);
    return items.reduce((a, b) => combine([a, b]));
  }),
  sort,
  "stable-sort": sort,
  "remove-duplicates": atLeast(1, (args, machine) => {
    const seen = itemSet(args, 1, NIL, machine);
    const kept: Value[] = [];
    // As in Common Lisp, the last of equal elements stays.
    for (const item of [...walk(args[0], machine)].reverse()) {
      if (seen.has(item)) continue;
      seen.add(item);
      kept.push(item);
    }
    return kept.reverse();
  }),
  union: onSets((first, inSecond, second) => [...first.filter((item) => !inSecond(item)), ...second]),
  intersection: onSets((first, inSecond) => first.filter(inSecond)),
  "set-difference": onSets((first, inSecond) => first.filter((item) => !inSecond(item))),
  subsetp: onSets((first, inSecond) => first.every(inSecond)),
  funcall: atLeast(1, (args, machine) => asFunction(args[0], args.length - 1, machine)(args.slice(1))),
  apply: atLeast(2, (args, machine) => {
    const spread = append([args.slice(1, -1), asList(args[args.length - 1])], machine);
    return asFunction(args[0], spread.length, machine)([...spread]);
  }),
};
