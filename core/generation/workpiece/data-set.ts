import { z } from "zod";
import { InputError } from "../../input/errors";
import { decodeText } from "../../input/text";
import type { BuiltWorkpiece } from "./build";
import type { Labelling } from "./labels";

export const TRUTH_FILE = "truth.json";
const FORMAT = "facetree-labels/1";

export type LabelledPart = [file: string, labelling: Labelling];

/** With no time in its header, so that the same seed gives the same bytes. */
export function stepOf({ workpiece }: Pick<BuiltWorkpiece, "workpiece">): string {
  const text = new TextDecoder().decode(workpiece.export("step"));
  return text.replace(/(FILE_NAME\('[^']*',\s*')[^']*/, (_, start: string) => `${start}1970-01-01T00:00:00`);
}

/** The labels of a data set's parts, by the names of their files. Of two with one name, the later counts. */
export function writeTruth(parts: LabelledPart[]): string {
  const each = (key: keyof Labelling) => Object.fromEntries(parts.map(([file, labelling]) => [file, labelling[key]]));
  return `${JSON.stringify({ format: FORMAT, labels: each("labels"), features: each("features") })}\n`;
}

const feature = z.looseObject({
  sort: z.string(),
  step: z.string(),
  faces: z.array(z.int()),
  attributes: z.record(z.string(), z.unknown()),
});
const truthSchema = z.strictObject({
  format: z.literal(FORMAT),
  labels: z.record(z.string(), z.array(z.string().nullable())),
  features: z.record(z.string(), z.array(feature)),
});

export function readTruth(file: string, bytes: Uint8Array): LabelledPart[] {
  try {
    const { labels, features } = truthSchema.parse(JSON.parse(decodeText(bytes)), { jitless: true });
    return Object.keys(labels).map((name) => [name, { labels: labels[name], features: features[name] ?? [] }]);
  } catch {
    const reason = `these are not labels in the format ${FORMAT}, so none can be added: move the file, or choose another folder`;
    throw new InputError("wrong-format", { file }, reason);
  }
}
