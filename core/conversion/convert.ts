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

import type { Conversion, ConversionOptions, ConversionProgress } from "./conversion";
import { differencesFrom, lazily } from "./differences";
import { type Analysed, bestHistory, differingShare } from "./histories";
import { probePart } from "./shape/probed-part";
import { moveInputs, skewOf } from "./squaring";
import { History } from "./steps/history";
import { editsOnImport } from "./steps/on-import";
import { Sizes, unitsOf } from "./steps/sizes";
import { type Plan, writeSteps } from "./steps/write";

export interface Resources {
  kernels: KernelSource;
  grammars: GrammarLibrary;
  onProgress?(progress: ConversionProgress): void;
}

/** A history that differs from the original in more than this share of its surface is not offered. */
const MOST_DIFFERENT = 0.005;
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
  private readonly original: Analysed;
  private current?: { kernel: Kernel; rebuilder: Rebuilder; solid?: Solid };

  constructor(
    private readonly file: Picks["file"],
    private readonly part: Part,
    private readonly resources: Resources,
  ) {
    this.name = file.name.replace(/\.\w+(\.gz)?$/i, "");
    this.tell("Recognizing its features", 0, this.plainImport("the time ran out"));
    this.original = this.analysed(part);
  }

  async run({ exact }: ConversionOptions): Promise<Conversion> {
    try {
      const { bodies } = this.original.report;
      if (bodies.some(({ volume }) => volume === null))
        return this.plainImport("its faces do not close up into a solid");
      const mostDifferent = exact ? 0 : MOST_DIFFERENT;
      const best = bodies.length === 1 ? await this.fromNothing(mostDifferent) : undefined;
      if (best && differingShare(best, this.original.part) <= mostDifferent) return best;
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

  private analysed(part: Part): Analysed {
    const graph = deriveGraph(part);
    const report = recognize(graph, { file: this.file.name, grammars: this.resources.grammars, volumes: true });
    return { graph, report, part: probePart(graph) };
  }

  private tell(doing: string, share: number, soFar?: Conversion): void {
    this.resources.onProgress?.({ doing, share, soFar });
  }

  private plainImport(reason: string): Conversion {
    const document = newDocument(newStep("import", { file: this.file }), this.name);
    return { document, verdict: "unchecked", differences: [], imported: { reason, features: [] } };
  }

  private async fromNothing(mostDifferent: number): Promise<Conversion | undefined> {
    const { part, original } = this;
    const skew = skewOf(original.graph, original.report);
    const squared =
      skew &&
      "instances" in part &&
      part.instances.map((one) => ({ ...one, placement: composed(inverted(skew), one.placement) }));
    let [count, doing] = [0, "Choosing the steps"];
    this.tell(doing, 0);
    const build = (plan: Plan) => {
      doing = ++count === 1 ? "Writing the steps" : `Writing the steps another way (${count})`;
      return this.checked(doing, (history) => {
        writeSteps(history, plan, (share) => this.tell(doing, 0.8 * share));
        if (skew) history.add([history.step("move-part", moveInputs(skew), "Move into place")]);
      });
    };
    return bestHistory(squared ? this.analysed({ ...part, instances: squared }) : original, build, (conversion) => {
      if (differingShare(conversion, original.part) <= mostDifferent) this.tell(doing, 1, conversion);
    });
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
    const { current, file, original } = this;
    try {
      const history = new History(current.rebuilder, this.name, new Sizes(unitsOf(original.report)), this.fatal);
      write(history);
      const { workpiece } = history;
      const document = workpiece && history.document();
      if (!workpiece || !document) return undefined;
      this.tell(doing, 0.9);
      const distanceToFreeform = lazily(() => {
        current.solid ??= importedSolid(kernel, "original", file.name, file.text);
        return freeformGauge(current.solid);
      });
      const differences = differencesFrom({ ...original, distanceToFreeform }, workpiece, document);
      return { document, verdict: differences.length === 0 ? "same" : "differs", differences };
    } catch (error) {
      if (!(error instanceof StepCrash) && !isCrash(error)) throw error;
      this.current = undefined;
      this.resources.kernels.replace();
      return error instanceof StepCrash && crashes < MOST_CRASHES ? this.checked(doing, write, crashes + 1) : undefined;
    }
  }
}
