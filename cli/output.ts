import { once } from "node:events";

/** Writes to standard output, and waits while a slow reader catches up. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

const BAR_WIDTH = 30;

/** A bar on standard error. It shows only on a terminal, and only for several files. */
export class Progress {
  constructor(private readonly total: number) {}

  show(done: number): void {
    const bar = "#".repeat(Math.round((BAR_WIDTH * done) / this.total)).padEnd(BAR_WIDTH, "-");
    this.write(`[${bar}] ${done}/${this.total}`);
  }

  hide(): void {
    this.write("");
  }

  private write(line: string): void {
    if (process.stderr.isTTY && this.total > 1) process.stderr.write(`\r\x1b[K${line}`);
  }
}
