// Writes labelled test parts: tsx scripts/generate-parts.ts --seed 1 --count 100 --out FOLDER
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError } from "commander";

import { type GeneratedFeature, generatePart } from "../core/generation/random-part";
import { isWornOut, startKernel } from "../core/kernel/kernel";

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const { seed, count, out } = new Command("generate-parts")
  .option("--seed <number>", "the same seed gives the same parts", wholeNumber, 1)
  .option("--count <number>", "how many parts", wholeNumber, 100)
  .requiredOption("--out <folder>", "gets the STEP files and truth.json")
  .parse()
  .opts<{ seed: number; count: number; out: string }>();

let kernel = await startKernel();
const labels: Record<string, string[]> = {};
const features: Record<string, GeneratedFeature[]> = {};
mkdirSync(out, { recursive: true });
for (let index = 0; index < count; index++) {
  const name = `${seed}-${index}.step`;
  if (isWornOut(kernel)) kernel = await startKernel();
  const part = generatePart(kernel, seed, index);
  writeFileSync(join(out, name), part.step);
  labels[name] = part.labels;
  features[name] = part.features;
  // A long run can be used before it ends.
  if (index % 50 === 49 || index === count - 1)
    writeFileSync(join(out, "truth.json"), JSON.stringify({ labels, features }));
}
