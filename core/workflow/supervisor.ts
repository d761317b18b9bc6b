import { fromCallback } from "xstate";
import type { BackgroundPort, Reply, Request, StartBackground } from "./messages";

export type SupervisorOrder = { type: "run"; request: Request } | { type: "abort" };
export type SupervisorNews = Reply | { type: "crashed" };

/**
 * Keeps one background process. Work cannot be interrupted inside the kernel, so it is given up by ending the
 * process, and nothing that an ended process still says is passed on.
 */
export const supervisor = fromCallback<SupervisorOrder, StartBackground>(({ input: start, receive, sendBack }) => {
  let current: BackgroundPort | undefined;
  let busy = false;

  function stop() {
    current?.stop();
    current = undefined;
    busy = false;
  }

  function restart(): BackgroundPort {
    stop();
    const port = start({
      onReply(reply) {
        if (port !== current) return;
        if (reply.type === "recognized" || reply.type === "refused") busy = false;
        // After a fault the kernel's memory cannot be trusted.
        if (reply.type === "faulted") restart();
        sendBack(reply);
      },
      onExit() {
        if (port !== current) return;
        // The next request starts a new one, so a process that cannot start is not started without end.
        stop();
        sendBack({ type: "crashed" });
      },
    });
    current = port;
    return port;
  }

  receive((order) => {
    const port = busy || !current ? restart() : current;
    if (order.type === "abort") return;
    busy = true;
    port.send(order.request);
  });
  restart();
  return stop;
});
