import type { InputError } from "../core/input/errors";
import type { Report } from "../core/recognition/report";

export interface Order {
  file: string;
  bytes?: Uint8Array;
  grammar?: string;
  prefer?: readonly string[];
  volumes?: boolean;
  /** The caller's working folder, which may have changed since the child began. */
  folder: string;
}

/** An error loses its class and fields on the way between processes, so a refusal travels in parts. */
export type Answer = { report: Report } | Pick<InputError, "code" | "place" | "reason"> | { fault: unknown };
