import { fromCallback } from "xstate";
import type { Answer, BackgroundPort, Question, Reply, Request, StartBackground } from "./messages";

export type Asking = { type: "ask"; question: Question; onAnswer(answer: Answer): void };
export type SupervisorOrder = { type: "run"; request: Request } | { type: "abort" } | Asking;
export type SupervisorNews = Exclude<Reply, { type: "answered" }> | { type: "crashed" };

const ENDINGS: Reply["type"][] = ["recognized", "unbuilt", "dropped", "refused", "faulted"];

/** How long an edit waits for a stale rebuild, before that one's process is ended after all. */
export const PATIENCE_MS = 15_000;

/**
 * Keeps one background process. Work cannot be interrupted inside the kernel, so it is given up by ending the
 * process, and nothing that an ended process still says is passed on. Only a rebuild waits for the one before it,
 * whose replies are dropped: the process holds the solids of the earlier steps.
 */
export const supervisor = fromCallback<SupervisorOrder, StartBackground>(({ input: start, receive, sendBack }) => {
  let current: BackgroundPort | undefined;
  /** Sent and not yet ended, oldest first. All but the last are stale. */
  let running: Request[] = [];
  let impatience: ReturnType<typeof setTimeout> | undefined;
  const questions = new Map<number, Asking["onAnswer"]>();
  let lastId = 0;

  function calmDown() {
    clearTimeout(impatience);
    impatience = undefined;
  }

  function stop() {
    current?.stop();
    current = undefined;
    running = [];
    calmDown();
    const unanswered = [...questions.values()];
    questions.clear();
    for (const onAnswer of unanswered) onAnswer({ problem: "The background process was stopped. Try again." });
  }

  function hear(reply: Reply) {
    if (reply.type === "answered") {
      questions.get(reply.id)?.(reply);
      questions.delete(reply.id);
      return;
    }
    const isStale = running.length > 1;
    if (ENDINGS.includes(reply.type)) running.shift();
    if (running.length <= 1) calmDown();
    // After a fault the kernel's memory cannot be trusted.
    if (reply.type === "faulted") startOver();
    if (!isStale) sendBack(reply);
  }

  function restart(): BackgroundPort {
    stop();
    const port = start({
      onReply: (reply) => port === current && hear(reply),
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

  /** In a new process, with the newest request if one is running. */
  function startOver() {
    const newest = running.at(-1);
    restart();
    if (newest) run(newest);
  }

  function run(request: Request) {
    const canWait = running.every(({ type }) => type === "rebuild" && request.type === "rebuild");
    const port = current && canWait ? current : restart();
    if (running.push(request) > 1) impatience ??= setTimeout(startOver, PATIENCE_MS);
    port.send(request);
  }

  receive((order) => {
    if (order.type === "run") run(order.request);
    else if (order.type === "ask") {
      const port = current ?? restart();
      questions.set(++lastId, order.onAnswer);
      port.send({ type: "ask", id: lastId, question: order.question });
    } else if (running.length > 0 || questions.size > 0 || !current) restart();
  });
  restart();
  return stop;
});
