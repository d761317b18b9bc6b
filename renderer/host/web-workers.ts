// A Web Worker has no exit event. So each holds a lock under its name for life, and the page waits for that lock.
import { doJob, failureOf } from "../../core/workflow/jobs";
import type { Reply, StartBackground } from "../../core/workflow/messages";

/** The page's side. The caller makes the worker, because the bundler must see `new Worker(new URL(…))` written out. */
export const inWorker =
  (create: (name: string) => Worker): StartBackground =>
  ({ onReply, onExit }) => {
    const name = crypto.randomUUID();
    const worker = create(name);
    worker.onerror = () => onExit();
    worker.onmessage = ({ data }) => {
      if (data === name) navigator.locks.request(name, () => onExit());
      else onReply(data);
    };
    return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  };

export const sendToPage = (reply: Reply): void => self.postMessage(reply);

/** Called once in each worker, so that the page learns of its end. */
export function holdLock(): void {
  navigator.locks.request(self.name, () => new Promise(() => self.postMessage(self.name)));
}

/** Makes this worker do the service's jobs. */
export function serveJobs(service: Record<string, (...args: never[]) => unknown>): void {
  self.onmessage = ({ data }) =>
    doJob(service, data)
      .then(sendToPage)
      .catch((error) => sendToPage(failureOf(error)));
  holdLock();
}
