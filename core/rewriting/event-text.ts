import type { Event } from "./run-script";

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** What a script's command did, in one line. */
export function eventInWords(event: Event): string {
  if (event.kind === "echo") return event.text;
  if (event.kind === "export") return `${event.file}: ${count(event.nodes, "node")}, ${count(event.edges, "edge")}`;
  const { text, outcome, rewrites, status } = event;
  if (outcome === "rolled-back") return `${text}: rolled back`;
  return `${text}: ${[outcome, count(rewrites, "rewrite"), status].filter(Boolean).join(", ")}`;
}
