import { type DisplayUnits, formatLength } from "../core/expression/units";
import { InputError } from "../core/input/errors";
import { recognize } from "../core/recognition/recognize";
import type { BodyReport, Report } from "../core/recognition/report";
import { flatDxf } from "../core/sheet/dxf";
import { flatPatternOf } from "../core/sheet/flat/unfold";
import type { FlatPattern, Problem } from "../core/sheet/flat-pattern";
import { refuseInput } from "../node/inputs";
import { readGraph } from "../node/read-part";
import { namedGrammars, shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";
import { writeFileAtomically } from "../node/write-file";
import { counted, print } from "./output";
import { bodyName } from "./product-text";

interface Options {
  output: string;
  kFactor?: number;
  shop?: string;
  grammar?: string;
  body?: number;
  units?: DisplayUnits;
}

const NOT_SHEET =
  "A sheet has one thickness, and is bent, or flat and up to 6 mm thick. `--grammar sheet` takes any part that unfolds";
const MOST_FACES_NAMED = 8;

/** Each different sheet part once, or the body that was asked for. */
function sheetsIn(report: Report, wanted: number | undefined): BodyReport[] {
  const { bodies, file } = report;
  const asked = bodies.filter(({ id, repeats }) => (wanted === undefined ? !repeats : id === wanted));
  if (asked.length === 0 && wanted !== undefined)
    throw new InputError(
      "unknown-body",
      { file },
      `there is no body ${wanted}: the file has ${counted(bodies.length, "body", "bodies")}`,
    );
  const sheets = asked.filter(({ sheet }) => sheet);
  if (sheets.length > 0) return sheets;
  const what = asked.length === 1 ? `this is a ${asked[0].kind} part, not sheet` : "none of its bodies is sheet";
  throw new InputError("not-sheet", { file }, `${what}. ${NOT_SHEET}`);
}

function problemInWords({ message, faces, point }: Problem, units: DisplayUnits): string {
  const named = [...faces.slice(0, MOST_FACES_NAMED), ...(faces.length > MOST_FACES_NAMED ? ["…"] : [])].join(", ");
  const place = `At (${point.map((value) => formatLength(value, units)).join(", ")}) ${units}`;
  return `${message} ${place}${faces.length > 0 ? `, ${faces.length === 1 ? "face" : "faces"} ${named}` : ""}.`;
}

function patternLines(
  { size, thickness, bends, cutOuts, outline, marks, deviation }: FlatPattern,
  units: DisplayUnits,
): string[] {
  const length = (value: number): string => formatLength(value, units);
  const cut = cutOuts.reduce((sum, contour) => sum + contour.length, outline.length);
  const count = (kind: string, one: string, many?: string): string[] => {
    const found = new Set(marks.filter((mark) => mark.kind === kind).map((mark) => mark.feature ?? mark)).size;
    return found > 0 ? [counted(found, one, many)] : [];
  };
  const uncut = [
    ...count("countersink", "countersink"),
    ...count("formed", "form"),
    ...count("machined", "machined feature"),
  ];
  return [
    `Flat ${size.map(length).join(" × ")} ${units}, ${length(thickness)} thick; ${counted(cutOuts.length, "cut-out")}, ${length(cut)} to cut`,
    ...bends.map(
      (bend, i) =>
        `Bend ${i + 1}: ${Number(bend.angle.toFixed(2))}° ${bend.direction}, R${length(bend.radius)}, ${length(bend.length)} long, ` +
        `allowance ${length(bend.allowance)} (K ${Number(bend.kFactor.toFixed(3))})${bend.sharp ? ", sharp in the model" : ""}`,
    ),
    ...(uncut.length > 0 ? [`Marked, and not cut: ${uncut.join(", ")}`] : []),
    `Folded again, it lies on the part to within ${length(Math.max(deviation, 0.01))} ${units}`,
  ];
}

export async function unfoldFile(file: string, options: Options): Promise<void> {
  const { output, kFactor, grammar } = options;
  const { bending } = loadShop(options.shop);
  const { graph, warnings, document } = await readGraph(file);
  const units = options.units ?? document?.units ?? "mm";
  const report = recognize(graph, { file, grammar, grammars: grammar === undefined ? shippedGrammars : namedGrammars });
  for (const warning of [...warnings, ...report.warnings]) console.error(`${file}: ${warning}`);
  const sheets = sheetsIn(report, options.body);
  const targetOf = (id: number): string => (sheets.length === 1 ? output : output.replace(/(\.dxf)$/i, `-${id}$1`));
  for (const { id } of sheets) refuseInput(targetOf(id));
  const others = options.body === undefined ? report.bodies.filter(({ sheet }) => !sheet).length : 0;
  if (others > 0) console.error(`${file}: left out ${counted(others, "body that is", "bodies that are")} not sheet`);

  const refusals: string[] = [];
  for (const { id } of sheets) {
    const pattern = flatPatternOf(graph, report, id, kFactor === undefined ? bending : { kFactor });
    const name = report.bodies.length > 1 ? `${bodyName(report, id)}: ` : "";
    if (!pattern?.proven) {
      const causes = pattern?.problems.map((problem) => problemInWords(problem, units)) ?? ["It cannot be laid out."];
      refusals.push(...causes.map((cause) => name + cause));
      continue;
    }
    await writeFileAtomically(targetOf(id), flatDxf(pattern, { units }));
    const count = report.bodies.filter((body) => body.id === id || body.repeats === id).length;
    const heading = `${name}${targetOf(id)}${count > 1 ? `, ${count} off` : ""}`;
    await print(`${[heading, ...patternLines(pattern, units)].join("\n  ")}\n`);
  }
  if (refusals.length > 0) throw new InputError("cannot-unfold", { file }, refusals.join("\n"));
}
