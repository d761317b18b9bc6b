import { z } from "zod";
import { isFreeName, LONGEST_EXPRESSION } from "../expression/expression";
import { type Parameter, sameName } from "../expression/parameters";
import type { DisplayUnits } from "../expression/units";
import type { Bytes } from "../input/bytes";
import { InputError } from "../input/errors";
import { openJsonFile } from "../input/open";
import { type Estimate, estimateSchema, isEmpty } from "../planning/estimate/schema";
import { detailsSchema } from "../rewriting/detailing/details";
import { edgeSchema as edge, sketchSchema } from "../sketch/schema";
import { sharesDimensions } from "./named-dimensions";
import { hasPlace, isStart, OPERATIONS, STEP_TYPES, type Step, type StepType } from "./operations";
import { type Field, isPick, type Picks } from "./operations/fields";
import { withoutIdleInputs } from "./steps";
import { fitsVersion1 } from "./version-1";

const FORMAT_NAME = "facetree-document";
const VERSION = 2;
const DOCUMENT_FORMAT = `${FORMAT_NAME}/${VERSION}`;

export const MOST_STEPS = 2000;
const MOST_PARAMETERS = 1000;
const MOST_ROWS = 200;

/** Never changed in place: an edit makes a new one. */
export interface ModelDocument {
  name: string;
  /** For display only. A bare number in a document is always millimetres or degrees. */
  units: DisplayUnits;
  parameters: Parameter[];
  /** A start, then the operations on it. */
  steps: Step[];
  /** While the history is rolled back, the id of the last step that is built. */
  rollback?: string;
  /** What the estimator has decided. It has no bearing on the solid. */
  estimate?: Estimate;
}

const expression = z.union([z.number(), z.string().max(LONGEST_EXPRESSION)], "a number or an expression is expected");

const back = z.boolean().optional();
const anchor = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("face"), face: z.string(), back }),
  z.strictObject({ kind: z.literal("middle"), between: z.tuple([z.string(), z.string()]).optional() }),
  z.strictObject({ kind: z.literal("centre"), face: z.string() }),
  z.strictObject({ kind: z.enum(["midpoint", "corner"]), edge, back }),
]);
const anchors = z.strictObject({ x: anchor.optional(), y: anchor.optional() });

const vector = z.tuple([z.number(), z.number(), z.number()]);
const textFile = z.strictObject({ name: z.string(), text: z.string() });

const PICKS: { [Kind in keyof Picks]: z.ZodType<Picks[Kind]> } = {
  face: z.string(),
  "end-face": z.string(),
  edge,
  edges: z.array(edge),
  steps: z.array(z.string()),
  hole: z.strictObject({ faces: z.array(z.string()).min(1), axis: vector }),
  feature: z.strictObject({
    name: z.string(),
    form: z.enum(["hole", "groove", "round-boss", "diameter", "prism", "chamfer", "fillet"]),
    adds: z.boolean().optional(),
    faces: z.array(z.string()).min(1),
    place: z.strictObject({ position: vector, axis: vector, lengthDirection: vector }).optional(),
    values: z.record(z.string(), z.number()),
    spans: vector.optional(),
  }),
  file: textFile.extend({ referred: z.array(textFile).optional() }),
  plane: z.string(),
  sketch: sketchSchema,
  profile: z.strictObject({ sketch: z.string(), regions: z.array(z.string()).min(1).optional() }),
  "sketch-line": z.string(),
};

const shapeOf = (fields: Record<string, Field>) =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, schemaOf(field)]));

function schemaOf(field: Field): z.ZodType {
  if (isPick(field)) return field.when ? PICKS[field.kind].optional() : PICKS[field.kind];
  if (field.kind === "choice") return z.enum(Object.keys(field.options)).default(field.initial);
  if (field.kind !== "table") return expression.default(field.initial);
  const rows = z
    .array(z.strictObject(shapeOf(field.columns)))
    .min(1)
    .max(MOST_ROWS);
  return field.when ? rows.default(field.initial) : rows;
}

const stepSchema = (type: StepType) =>
  z.strictObject({
    id: z.string().regex(/^[\w-]{1,64}$/, "an id has only letters, digits, - and _"),
    type: z.literal(type),
    name: z.string().optional(),
    suppressed: z.boolean().optional(),
    meant: z.array(z.string()).optional(),
    ...shapeOf(OPERATIONS[type].fields),
    ...(hasPlace(type) && { from: anchors.optional() }),
    ...(type === "sketch" && { details: detailsSchema.optional() }),
  });

const parameter = z.strictObject({
  name: z.string().refine(isFreeName, "this cannot be a parameter's name"),
  value: expression,
  comment: z.string().optional(),
});

const documentSchema = z.strictObject({
  format: z.string(),
  name: z.string().default("Workpiece"),
  units: z.enum(["mm", "in"]).default("mm"),
  parameters: z.array(parameter).max(MOST_PARAMETERS).default([]),
  rollback: z.string().optional(),
  steps: z
    .array(z.discriminatedUnion("type", [stepSchema(STEP_TYPES[0]), ...STEP_TYPES.slice(1).map(stepSchema)]))
    .min(1)
    .max(MOST_STEPS),
  estimate: estimateSchema.optional(),
});

/** Refuses a damaged or newer document. A step that cannot be built is no damage: the rebuild marks it. */
export function readDocument(file: string, bytes: Bytes): ModelDocument {
  const json = parseJson(file, openJsonFile(file, bytes));
  checkFormat(file, json);
  const damaged = (reason: string) => new InputError("damaged", { file }, `the document is damaged: ${reason}`);
  const parsed = documentSchema.safeParse(json, { jitless: true });
  if (!parsed.success) throw damaged(describe(parsed.error));
  const { format: _, ...content } = parsed.data;
  // The schema is made from the same field descriptions as the type.
  const document = content as ModelDocument;
  const fault = inconsistency(document);
  if (fault) throw damaged(fault);
  return document;
}

export function writeDocument(document: ModelDocument): string {
  const { name, units, parameters, rollback } = document;
  const steps = document.steps.map(withoutIdleInputs);
  const estimate = document.estimate && !isEmpty(document.estimate) ? document.estimate : undefined;
  const format =
    fitsVersion1({ ...document, steps, estimate }) && !sharesDimensions(document)
      ? `${FORMAT_NAME}/1`
      : DOCUMENT_FORMAT;
  const list = (items: object[]) =>
    items.length === 0 ? "[]" : `[\n${items.map((item) => `    ${readable(item)}`).join(",\n")}\n  ]`;
  const lines = [
    ...Object.entries({ format, name, units, rollback }).flatMap(([key, value]) =>
      value === undefined ? [] : `"${key}": ${JSON.stringify(value)}`,
    ),
    `"parameters": ${list(parameters)}`,
    ...(estimate ? [`"estimate": ${readable(estimate, "  ")}`] : []),
    `"steps": ${list(steps)}`,
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}

const inline = (value: unknown) => JSON.stringify(value, null, 1).replace(/\n */g, " ");

/** A long list gets a line an item, and so do the lists of a sketch. */
function spread(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null || inline(value).length <= 100) return inline(value);
  const block = (lines: string[]) => `\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}`;
  if (Array.isArray(value)) return `[${block(value.map(inline))}]`;
  if (!("elements" in value || "levels" in value)) return inline(value);
  return `{${block(Object.entries(value).map(([key, list]) => `"${key}": ${spread(list, `${indent}  `)}`))}}`;
}

/** On one line if that is short, or else a line a field. */
function readable(item: object, indent = "    "): string {
  const line = inline(item);
  if (line.length <= 116) return line;
  const fields = Object.entries(item).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return `"${key}": ${spread(value, `${indent}  `)}`;
  });
  return `{\n${indent}  ${fields.join(`,\n${indent}  `)}\n${indent}}`;
}

function parseJson(file: string, text: string): unknown {
  if (text.trim() === "") throw new InputError("empty", { file }, "the file is empty");
  if (!text.trimStart().startsWith("{")) throw notOurs(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(
      /position (\d+)/.exec(String(error))?.[1] ?? (/end of/.test(String(error)) ? text.length : -1),
    );
    const line = position < 0 ? undefined : text.slice(0, position).split(/\r\n?|\n/).length;
    throw new InputError("syntax", { file, line }, "the document is damaged or cut short: it is not valid JSON");
  }
}

const notOurs = (file: string) => new InputError("wrong-format", { file }, "this is not a Facetree document");

function checkFormat(file: string, json: unknown): void {
  const [name, version] =
    z.object({ format: z.string() }).safeParse(json, { jitless: true }).data?.format.split("/") ?? [];
  if (name !== FORMAT_NAME || !(Number(version) >= 1)) throw notOurs(file);
  if (Number(version) > VERSION) {
    const reason = `a newer Facetree saved this document (version ${version}; this one reads ${VERSION}): update Facetree to open it`;
    throw new InputError("newer-version", { file }, reason);
  }
}

/** Why the document, once saved, would be refused; nothing if it is sound. */
export function faultOf(document: ModelDocument): string | undefined {
  const { error } = documentSchema.safeParse({ format: DOCUMENT_FORMAT, ...document }, { jitless: true });
  return inconsistency(document) ?? (error && describe(error));
}

function describe({ issues: [{ path, message }] }: z.ZodError): string {
  const place = path.map((key) => (typeof key === "number" ? `no. ${key + 1}` : String(key))).join(" › ");
  return place ? `${place}: ${message}` : message;
}

function inconsistency({ steps, parameters, rollback }: ModelDocument): string | undefined {
  const begins = steps[0] && (isStart(steps[0]) || steps[0].type === "sketch") && !steps[0].suppressed;
  if (!begins || steps.slice(1).some(isStart)) {
    return "the first step, and no other, must be a block, bar, shaft, sheet or imported solid (a sketch will do too), and it cannot be suppressed";
  }
  const twin = steps.find(({ id }, index) => steps.findIndex((other) => other.id === id) < index);
  if (twin) return `two steps have the id "${twin.id}"`;
  const namesake = parameters.find(
    ({ name }, index) => parameters.findIndex((other) => sameName(other.name, name)) < index,
  );
  if (namesake) return `two parameters are called "${namesake.name}"`;
  if (rollback !== undefined && !steps.some(({ id }) => id === rollback))
    return `there is no step "${rollback}" to roll back to`;
  return undefined;
}
