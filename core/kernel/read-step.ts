import type { StepData_StepModel, TopoDS_Shape } from "replicad-opencascadejs";
import { InputError } from "../input/errors";
import { decodeText } from "../input/text";
import { type Keep, type Kernel, overhear, perKernel } from "./kernel";

const PATH = "/input.step";

/** What the kernel prints of damage that it reads past. */
const FAULTS = [
  { sign: "Incorrect Syntax", fault: "has syntax errors" },
  { sign: "Unresolved Reference", fault: "refers to entities that are missing" },
];

/** The plain reader has no healing among its defaults, and the calls that would switch it off are not bound. */
const readersOf = perKernel((kernel) => ({
  parser: new kernel.STEPControl_Reader(),
  plain: new kernel.XSControl_Reader(),
}));

export interface StepShape {
  shape: TopoDS_Shape;
  warnings: string[];
}

/**
 * The file's shape in millimetres. Healing takes most of the time of reading, and may split faces; without it, the
 * faces are as the file has them, but lack the seams that meshing and modelling need.
 */
export function readStep(kernel: Kernel, keep: Keep, file: string, bytes: Uint8Array, heal: boolean): StepShape {
  const { parser, plain } = readersOf(kernel);
  // A new session for each file lets go of the one before, and of its settings.
  const session = keep(new kernel.XSControl_WorkSession());
  session.SelectNorm("STEP");
  parser.SetWS(session, true);
  const complaints: string[] = [];
  kernel.FS.writeFile(PATH, bytes);
  const status = overhear(
    kernel,
    (line) => complaints.push(line),
    () => parser.ReadFile(PATH),
  );
  kernel.FS.unlink(PATH);
  if (status !== "IFSelect_RetDone") {
    const line = complaints.map((text) => /Line (\d+)/.exec(text)?.[1]).find(Boolean);
    throw new InputError("syntax", { file, line: line ? Number(line) : undefined }, "the STEP text is damaged");
  }
  const warnings = FAULTS.filter(({ sign }) => complaints.some((text) => text.includes(sign))).map(
    ({ fault }) => `The STEP text ${fault}${firstFaultyEntity(keep(parser.StepModel()), bytes)}.`,
  );
  parser.SetSystemLengthUnit(1);
  const reader = heal ? parser : plain;
  reader.SetWS(session, false);
  reader.ClearShapes();
  const roots = parser.NbRootsForTransfer();
  for (let root = 1; root <= roots; root++) reader.TransferEntity(keep(parser.RootForTransfer(root)));
  return { shape: keep(reader.OneShape()), warnings };
}

/** The kernel numbers entities in the order of the file, and does not give out their own numbers. */
function firstFaultyEntity(model: StepData_StepModel, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const count = model.NbEntities();
  let number = 0;
  for (const { 1: name, index } of text.matchAll(/(#\d+)\s*=/g)) {
    if (++number > count) break;
    if (model.IsErrorEntity(number)) return `, first in ${name} on line ${text.slice(0, index).split("\n").length}`;
  }
  return "";
}
