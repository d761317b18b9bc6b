import { z } from "zod";
import { LONGEST_EXPRESSION } from "../expression/expression";
import { CONSTRAINT_TYPES, faultOfSketch, type Sketch } from "./sketch";

/** An element's id names the faces that it sweeps out. */
export const SOUND_ID = /^[\w-]{1,64}$/;

const id = z.string().regex(SOUND_ID, "an id has only letters, digits, - and _");
export const edgeSchema = z.strictObject({
  faces: z.tuple([z.string(), z.string()]),
  piece: z.tuple([z.int().positive(), z.int().positive()]).optional(),
});
const common = { id, name: z.string().optional(), construction: z.boolean().optional(), edge: edgeSchema.optional() };
const centre = { x: z.number(), y: z.number() };
const ends = { x1: z.number(), y1: z.number(), x2: z.number(), y2: z.number() };

const element = z.discriminatedUnion("kind", [
  z.strictObject({ ...common, kind: z.literal("point"), ...centre, fixed: z.boolean().optional() }),
  z.strictObject({ ...common, kind: z.literal("line"), ...ends }),
  z.strictObject({ ...common, kind: z.literal("circle"), ...centre, r: z.number() }),
  z.strictObject({ ...common, kind: z.literal("arc"), ...centre, r: z.number(), ...ends }),
]);

const constraint = z.strictObject({
  id,
  type: z.enum(CONSTRAINT_TYPES),
  refs: z.array(z.strictObject({ element: z.string(), dock: z.enum(["start", "end", "centre"]).optional() })),
  name: z.string().optional(),
  value: z.union([z.number(), z.string().max(LONGEST_EXPRESSION)]).optional(),
  driven: z.boolean().optional(),
  hidden: z.boolean().optional(),
  label: z.tuple([z.number(), z.number()]).optional(),
});

/** Elements and constraints, which may be tied to those of another sketch. */
export const sketchPartsSchema: z.ZodType<Sketch> = z.strictObject({
  elements: z.array(element),
  constraints: z.array(constraint),
});

/** A sketch as a document holds it. */
export const sketchSchema = sketchPartsSchema.superRefine((sketch, context) => {
  const fault = faultOfSketch(sketch);
  if (fault) context.addIssue(fault.reason);
});
