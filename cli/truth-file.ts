import { existsSync } from "node:fs";
import { join } from "node:path";
import { type LabelledPart, readTruth, TRUTH_FILE, writeTruth } from "../core/generation/workpiece/data-set";
import { refuseInput } from "../node/inputs";
import { fileBytes } from "../node/read-part";
import { updateFile } from "../node/write-file";

/** It is written whenever the run's parts have grown by this factor, so that a run that is ended can still be used. */
const GROWTH = 1.2;

/** The labels of the parts in a folder. Those from earlier runs stay. */
export class TruthFile {
  private readonly file: string;
  private readonly earlier: LabelledPart[];
  /** By their places in the run. */
  private readonly parts: LabelledPart[] = [];
  private count = 0;
  private saved = 0;
  private saving = Promise.resolve();

  constructor(folder: string) {
    this.file = join(folder, TRUTH_FILE);
    refuseInput(this.file);
    const bytes = existsSync(this.file) ? fileBytes(this.file) : undefined;
    this.earlier = bytes ? readTruth(this.file, bytes.subarray(0, bytes.length)) : [];
  }

  async add(index: number, part: LabelledPart): Promise<void> {
    this.parts[index] = part;
    if (++this.count >= this.saved * GROWTH) await this.save();
  }

  save(): Promise<void> {
    if (this.count > this.saved) {
      const text = writeTruth([...this.earlier, ...this.parts.filter(Boolean)]);
      this.saving = this.saving.then(() => updateFile(this.file, text));
    }
    this.saved = this.count;
    return this.saving;
  }
}
