import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import type { PartMesh } from "../tecrep/mesh";

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface RecognitionOptions {
  /** The name of a shipped grammar or the file name of the first of `ownFiles`. Left out, it is chosen for each body. */
  grammar?: string;
  /** The user's own .gg and .lisp files. */
  ownFiles: NamedBytes[];
  /** Keys of the readings that the user chose. */
  prefer: string[];
}

/** What reading the file adds to every report on it. */
export interface ReadingNotes {
  warnings: string[];
  ms: { read: number; graph: number };
}

/** Each request carries all that it needs, so a new process can answer it as well as the old one. */
export type Request =
  | { type: "open"; file: NamedBytes; options: RecognitionOptions }
  | { type: "recognize"; name: string; graph: FaceGraph; options: RecognitionOptions };

/** "open" is answered by read, derived and recognized in turn; "recognize" by the last alone. A failure ends either. */
export type Reply =
  | { type: "read"; mesh: PartMesh }
  | { type: "derived"; graph: FaceGraph; reading: ReadingNotes }
  | { type: "recognized"; report: Report }
  /** The user's input is at fault. */
  | { type: "refused"; message: string }
  /** The program is at fault. */
  | { type: "faulted"; message: string };

export interface BackgroundPort {
  send(request: Request): void;
  stop(): void;
}

export type StartBackground = (listeners: { onReply(reply: Reply): void; onExit(): void }) => BackgroundPort;
