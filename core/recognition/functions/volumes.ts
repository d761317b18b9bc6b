import { asList, asNumber, asSymbol, expected } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { isNil, LispSymbol, NIL, record, Structure, symbol, type Value } from "../../lisp/values";
import { enclosedVolume } from "../shape/bulk";
import { blankLevels } from "../volume/blank-solid";
import { cornerVolume } from "../volume/corners";
import { Material } from "../volume/material";
import { milledVolume, type Spread } from "../volume/milled";
import { revolvedVolume, type Side, turnedVolume } from "../volume/turned";
import { MAX_SOLIDS, type Volume, volumeExtent } from "../volume/volume";
import { asLine, define, type GeometryFunctions, type PatchOf, patchesOfWholeFaces } from "./context";
import { asOutline } from "./shapes";

const volumes = new WeakMap<object, Volume>();

/** Only the functions here make volumes, so a rule cannot claim one that was never held against the part. */
export function asVolume(value: Value): Volume {
  const volume = typeof value === "object" && volumes.get(value);
  if (!volume) throw expected("a volume", value);
  return volume;
}

export function volumeValue(volume: Volume | undefined, patchOf: PatchOf): Value {
  if (!volume) return NIL;
  const { faces, pieces, fill, size } = volume;
  const value = record({ faces: patchesOfWholeFaces(faces, patchOf), pieces, fill, size });
  volumes.set(value, volume);
  return value;
}

const fieldOf = (options: Value, name: string): Value =>
  options instanceof Structure ? options.field(symbol(name)) : NIL;

function asChoice<Choice extends string>(value: Value, choices: readonly Choice[]): Choice {
  const choice = choices.find((name) => symbol(name) === asSymbol(value));
  if (!choice) throw expected(choices.join(", "), value);
  return choice;
}

function spreadOf(options: Value): Spread {
  const spread = fieldOf(options, "spread");
  if (isNil(spread)) return "hull";
  if (spread instanceof LispSymbol) return asChoice(spread, ["hull", "front", "level", "blank"]);
  const [length, width, depth] = ["length", "width", "depth"].map((name) => asNumber(fieldOf(spread, name)));
  const [position, along] = ["position", "length-direction"].map((name) => asVector(fieldOf(spread, name)));
  const outline = fieldOf(options, "outline");
  return { box: { length, width, depth, position, along }, flats: isNil(outline) ? [] : asOutline(outline).flats };
}

const SIDES: readonly Side[] = ["in", "out", "back"];

export const volumeFunctions: GeometryFunctions = {
  "milled-volume": define([2, 3], ([faces, axis, options = NIL], geometry, patchOf) => {
    const [top, bottom, most] = ["top", "bottom", "layers"]
      .map((name) => fieldOf(options, name))
      .map((level) => (isNil(level) ? undefined : asNumber(level)));
    const [material, wholes] = [Material.of(geometry.body), geometry.wholeFaces(faces)];
    return volumeValue(
      milledVolume(material, wholes, asVector(axis), { spread: spreadOf(options), top, bottom, most }),
      patchOf,
    );
  }),
  "revolved-volume": define(4, ([faces, line, side, limit], geometry, patchOf) => {
    const [material, wholes] = [Material.of(geometry.body), geometry.wholeFaces(faces)];
    return volumeValue(revolvedVolume(material, wholes, asLine(line), asChoice(side, SIDES), asNumber(limit)), patchOf);
  }),
  "turned-volume": define([3, 4], ([faces, line, radius, levels], geometry, patchOf) => {
    const [low, high] = levels ? asList(levels).map(asNumber) : [];
    const [material, wholes] = [Material.of(geometry.body), geometry.wholeFaces(faces)];
    return volumeValue(
      turnedVolume(material, wholes, asLine(line), asNumber(radius), levels ? { low, high } : undefined),
      patchOf,
    );
  }),
  "corner-volume": define(1, ([strips], geometry, patchOf) =>
    volumeValue(cornerVolume(Material.of(geometry.body), geometry.wholeFaces(strips)), patchOf),
  ),
  "joined-volumes": define([1, Infinity], (values, _, patchOf) => {
    const parts = values.filter((value) => !isNil(value)).map(asVolume);
    if (parts.length === 0) return NIL;
    const joined: Volume = {
      solids: parts.flatMap(({ solids }) => solids).slice(0, MAX_SOLIDS),
      faces: [...new Set(parts.flatMap(({ faces }) => faces))],
      pieces: parts.reduce((most, { pieces }) => Math.max(most, pieces), 1),
      fill: parts.reduce((least, { fill }) => Math.min(least, fill), Infinity),
      size: parts.reduce((sum, { size }) => sum + size, 0),
    };
    return volumeValue(joined, patchOf);
  }),
  "volume-extent": define(2, ([volume, direction]) => {
    const { low, high } = volumeExtent(asVolume(volume), asVector(direction));
    return low <= high && [low, high];
  }),
  "volume-tolerance": define(0, (_, { body }) => body.fine.sag),
  "blank-extent": define(1, ([direction], { body }) => {
    const { low, high } = blankLevels(body, asVector(direction));
    return [low, high];
  }),
  "part-volume": define(0, (_, { body }) => enclosedVolume(body)),
};
