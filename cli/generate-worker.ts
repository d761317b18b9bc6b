import { parentPort } from "node:worker_threads";
import type { DeriveOptions } from "../core/generation/derivation";
import { derive } from "../core/generation/derive";
import { type Member, type MemberOptions, memberOf } from "../core/generation/export/member";
import type { GeneratingGrammar } from "../core/generation/grammar";
import type { Geom } from "../core/generation/instancer/geom";
import { readGeneratingGrammar } from "../core/generation/read-grammar";
import { InputError } from "../core/input/errors";
import { loadGeom } from "../node/geom-files";
import { withKernel } from "../node/kernel";
import { type Refusal, refusal } from "./refusal";

/** All the jobs of one run have the same grammar and geom. */
export interface GenerateJob extends Omit<MemberOptions, "getGeom" | "getKernel"> {
  file: string;
  bytes: Uint8Array;
  geomFile?: string;
  options: DeriveOptions;
}

let grammar: GeneratingGrammar | undefined;
let geom: Geom | undefined;

async function generate(job: GenerateJob): Promise<Member | Refusal> {
  try {
    grammar ??= readGeneratingGrammar(job.file, job.bytes);
    const derivation = derive(grammar, job.options);
    const getGeom = () => {
      geom ??= loadGeom(job.geomFile);
      return geom;
    };
    return await withKernel((getKernel) => memberOf(derivation, { ...job, getGeom, getKernel }));
  } catch (error) {
    if (error instanceof InputError) return refusal(job.file, error);
    throw error;
  }
}

parentPort?.on("message", async (job: GenerateJob) => parentPort?.postMessage(await generate(job)));
