import { composed, inverted } from "../geometry/placement";
import type { NamedBytes } from "../input/bytes";
import { isCrash, type Kernel, type KernelSource } from "../kernel/kernel";
import { freeformGauge } from "../kernel/modelling/freeform-gauge";
import { importedSolid } from "../kernel/modelling/imported-solid";
import type { Solid } from "../kernel/modelling/solid";
import { deriveGraph, type Part, readPart } from "../kernel/part";
import { newDocument } from "../model/edits";
import type { Picks } from "../model/operations/fields";
import { Rebuilder, StepCrash } from "../model/rebuilder";
import { importedFile, newStep } from "../model/steps";
import type { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";
import type { Report } from "../recognition/report";
import type { Conversion, ConversionOptions, ConversionProgress } from "./conversion";
import { differencesFrom, lazily } from "./differences";
import { blankOf } from "./plan/blank";
import { cutsOf } from "./plan/cuts";
import { type Approach, Subject } from "./plan/subject";
import { FaceFinder } from "./shape/face-finder";
import { type ProbedPart, probePart } from "./shape/probed-part";
import { moveInputs, skewOf } from "./squaring";
import { History } from "./steps/history";
import { editsOnImport } from "./steps/on-import";
import { Sizes, unitsOf } from "./steps/sizes";
import { writeSteps } from "./steps/write";

export interface Resources {
  kernels: KernelSource;
  grammars: GrammarLibrary;
  onProgress?(progress: ConversionProgress): void;
}

/** A history that differs from the original in more than this share of its surface is not offered. */
const MOST_DIFFERENT = 0.005;
/** Nor is one written, if its cuts would leave more than this share of the surface unmade. */
const MOST_UNREACHED = 0.05;
const MOST_CRASHES = 3;

/** Throws an InputError for a file that holds no STEP solid to be read. */
export async function convert(
  source: NamedBytes,
  options: ConversionOptions,
  resources: Resources,
): Promise<Conversion> {
  resources.onProgress?.({ doing: "Reading the part", share: 0 });
  const file = { ...importedFile(source.name, source.bytes), name: source.name.replace(/^.*[\\/]/, "") };
  const part = await readPart(source.name, source.bytes, resources.kernels.get, { mesh: false });
  return new Converter(file, part, resources).run(options);
}

class Converter {
  private readonly name: string;
  private readonly fatal = new Set<string>();
  private readonly report: Report;
  private readonly original: ProbedPart;
  private current?: { kernel: Kernel; rebuilder: Rebuilder; solid?: Solid };

  constructor(
    private readonly file: Picks["file"],
    private readonly part: Part,
    private readonly resources: Resources,
  ) {
    this.name = file.name.replace(/\.\w+(\.gz)?$/i, "");
    this.tell("Recognizing its features", 0, this.plainImport("the time ran out"));
    [this.report, this.original] = this.analysed(part);
  }

  async run({ exact }: ConversionOptions): Promise<Conversion> {
    try {
      const { bodies } = this.report;
      if (bodies.some(({ volume }) => volume === null))
        return this.plainImport("its faces do not close up into a solid");
      const best = bodies.length === 1 ? await this.bestHistory(exact ? 0 : MOST_DIFFERENT) : undefined;
      if (best && this.shareOf(best) <= (exact ? 0 : MOST_DIFFERENT)) return best;
      const unmade = best?.differences.filter(({ kind }) => kind === "missing").map(({ label }) => label) ?? [];
      const reason =
        bodies.length > 1
          ? `it has ${bodies.length} bodies`
          : `no steps were found that make ${unmade.length > 0 ? `these: ${unmade.slice(0, 3).join(", ")}` : "its shape"}`;
      return await this.onImport(reason);
    } finally {
      this.current?.rebuilder.clear();
      this.current?.solid?.delete();
    }
  }

  private analysed(part: Part): [Report, ProbedPart] {
    const graph = deriveGraph(part);
    return [
      recognize(graph, { file: this.file.name, grammars: this.resources.grammars, volumes: true }),
      probePart(graph),
    ];
  }

  private tell(doing: string, share: number, soFar?: Conversion): void {
    this.resources.onProgress?.({ doing, share, soFar });
  }

  private plainImport(reason: string): Conversion {
    const document = newDocument(newStep("import", { file: this.file }), this.name);
    return { document, verdict: "unchecked", differences: [], imported: { reason, features: [] } };
  }

  private shareOf({ differences }: Conversion): number {
    const total = (items: { area: number }[]) => items.reduce((sum, { area }) => sum + area, 0);
    return total(differences) / (2 * total(this.original.faces));
  }

  /** Tries one approach after another, until one gives the same part. */
  private async bestHistory(mostDifferent: number): Promise<Conversion | undefined> {
    const { part: read, report: given } = this;
    const skew = "instances" in read ? skewOf(deriveGraph(read), given) : undefined;
    const [report, part] =
      skew && "instances" in read
        ? this.analysed({
            ...read,
            instances: read.instances.map((one) => ({ ...one, placement: composed(inverted(skew), one.placement) })),
          })
        : [given, this.original];
    const finder = new FaceFinder(part);
    let best: { conversion: Conversion; approach: Approach } | undefined;
    let count = 0;
    const attempt = async (approach: Approach): Promise<void> => {
      const doing = ++count === 1 ? "Writing the steps" : `Writing the steps another way (${count})`;
      this.tell(doing, 0);
      const subject = new Subject(part, report, approach);
      const sculpted = part.faces.filter((face) => face.surface.kind === "freeform" && !subject.isBlend(face));
      if (sculpted.reduce((sum, { area }) => sum + area, 0) > 2 * MOST_DIFFERENT * report.bodies[0].area) return;
      const blank = blankOf(subject);
      const { cuts, left } = cutsOf(subject, blank);
      const unreached = left.reduce((sum, { area }) => sum + area, 0) / report.bodies[0].area;
      if (unreached > Math.min(MOST_UNREACHED, best ? 2 * this.shareOf(best.conversion) : 1)) return;
      const conversion = await this.checked(doing, (history) => {
        writeSteps(history, { subject, finder, blank, cuts }, (share) => this.tell(doing, 0.1 + 0.8 * share));
        if (skew) history.add([history.step("move-part", moveInputs(skew), "Move into place")]);
      });
      if (!conversion || (best && this.shareOf(conversion) >= this.shareOf(best.conversion))) return;
      best = { conversion, approach };
      if (this.shareOf(conversion) <= mostDifferent) this.tell(doing, 1, conversion);
    };
    const plain: Approach = { drawsBlends: false, cutFaces: new Set(), drillsLast: false };
    const blends = new Subject(part, report, plain);
    const isDone = () => best?.conversion.verdict === "same" || !part.faces.some((face) => blends.isBlend(face));
    await attempt(plain);
    if (!isDone()) await attempt({ ...plain, drawsBlends: true });
    if (!isDone() && best) await attempt({ ...best.approach, drillsLast: true });
    for (let round = 0; round < 2 && !isDone(); round++) {
      const missing = best?.conversion.differences.flatMap(({ kind, faces }) => (kind === "missing" ? faces : []));
      const { cutFaces, drillsLast } = best?.approach ?? plain;
      const more = part.faces.filter(
        (face) => blends.isBlend(face) && !cutFaces.has(face.id) && (missing?.includes(face.id) ?? true),
      );
      const before = best;
      if (more.length > 0)
        await attempt({ drawsBlends: true, drillsLast, cutFaces: new Set([...cutFaces, ...more.map(({ id }) => id)]) });
      if (best === before) break;
    }
    return best?.conversion;
  }

  private async onImport(reason: string): Promise<Conversion> {
    const doing = "Making steps of the features on the imported solid";
    for (const extent of ["recut", "resized", "none"] as const) {
      let features: string[] = [];
      const conversion = await this.checked(doing, (history) => {
        if (!history.add([history.step("import", { file: this.file })])) return;
        features = editsOnImport(history, this.resources.grammars, extent, (share) => this.tell(doing, 0.9 * share));
      });
      if (conversion && (conversion.verdict === "same" || extent === "none"))
        return { ...conversion, imported: { reason, features } };
    }
    return this.plainImport(reason);
  }

  /** Nothing if `write` leaves no solid. A step that kills the kernel is left out, and the work is begun again. */
  private async checked(
    doing: string,
    write: (history: History) => void,
    crashes = 0,
  ): Promise<Conversion | undefined> {
    const kernel = await this.resources.kernels.get();
    if (this.current?.kernel !== kernel) this.current = { kernel, rebuilder: new Rebuilder(kernel) };
    const { current, file, report } = this;
    try {
      const history = new History(current.rebuilder, this.name, new Sizes(unitsOf(report)), this.fatal);
      write(history);
      const { workpiece } = history;
      const document = workpiece && history.document();
      if (!workpiece || !document) return undefined;
      this.tell(doing, 0.9);
      const distanceToFreeform = lazily(() => {
        current.solid ??= importedSolid(kernel, "original", file.name, file.text);
        return freeformGauge(current.solid);
      });
      const differences = differencesFrom({ part: this.original, report, distanceToFreeform }, workpiece, document);
      return { document, verdict: differences.length === 0 ? "same" : "differs", differences };
    } catch (error) {
      if (!(error instanceof StepCrash) && !isCrash(error)) throw error;
      this.current = undefined;
      this.resources.kernels.replace();
      return error instanceof StepCrash && crashes < MOST_CRASHES ? this.checked(doing, write, crashes + 1) : undefined;
    }
  }
}
