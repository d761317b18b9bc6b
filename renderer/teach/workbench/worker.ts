import { workbenchService } from "../../../core/teaching/workbench/service";
import { SHIPPED_FILES } from "../../host/shipped-grammars";

const service = workbenchService(SHIPPED_FILES, (progress) => self.postMessage({ progress }));

self.onmessage = ({ data: { job, args } }: MessageEvent<{ job: keyof typeof service; args: unknown[] }>) => {
  try {
    self.postMessage({ result: Reflect.apply(service[job], service, args) });
  } catch (error) {
    self.postMessage({ problem: error instanceof Error ? error.message : String(error) });
  }
};
