const BAR_WIDTH = 30;
/** A log gets a line this often, and so none for a short run. */
const LOG_MS = 30_000;
/** Before this, the start-up would swell the estimate. */
const ESTIMATE_AFTER_MS = 3000;

interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar on a terminal, and elsewhere a line now and then. It shows only for several things. */
export class Progress {
  private readonly started = Date.now();
  private logged = this.started;

  constructor(
    private readonly things: string,
    private readonly stream: Stream = process.stderr,
  ) {}

  show(done: number, total: number): void {
    if (total < 2) return;
    const now = Date.now();
    const spent = now - this.started;
    const canEstimate = spent >= ESTIMATE_AFTER_MS && done > 0 && done < total;
    const left = canEstimate ? `, about ${duration((spent / done) * (total - done))} left` : "";
    this.showStage(`${done}/${total} ${this.things}${left}`, done / total);
  }

  /** For one thing that goes through stages. */
  showStage(text: string, share: number): void {
    const now = Date.now();
    if (this.stream.isTTY) {
      const bar = "#".repeat(Math.floor(BAR_WIDTH * share + 1e-9)).padEnd(BAR_WIDTH, "-");
      this.stream.write(`\r\x1b[K[${bar}] ${text}`);
    } else if (now - this.logged >= LOG_MS) {
      this.logged = now;
      this.stream.write(`${text}\n`);
    }
  }

  /** Clears the bar's line for other output. */
  hide(): void {
    if (this.stream.isTTY) this.stream.write("\r\x1b[K");
  }
}

const duration = (ms: number): string => (ms < 90_000 ? `${Math.ceil(ms / 1000)} s` : `${Math.round(ms / 60_000)} min`);
