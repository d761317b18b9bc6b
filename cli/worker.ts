import { parentPort } from "node:worker_threads";
import type { Job } from "../node/report";
import { recognizeFile } from "./recognize-file";

parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await recognizeFile(job)));
