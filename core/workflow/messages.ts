import type { NamedBytes } from "../input/bytes";
import type { ModelDocument } from "../model/document";
import type { ExportFormat } from "../model/formats";
import type { Step } from "../model/operations";
import type { Pickables } from "../model/picking";
import type { Preview } from "../model/preview";
import type { Failure, Rebuild } from "../model/rebuilder";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import type { PartMesh } from "../tecrep/mesh";
import type { SentError } from "./sent-error";
import type { Summary } from "./summary";

export interface RecognitionOptions {
  /** The name of a shipped grammar or the file name of the first of `ownFiles`. Left out, it is chosen for each body. */
  grammar?: string;
  /** The user's own .gg and .lisp files. */
  ownFiles: NamedBytes[];
  /** Keys of the readings that the user chose. */
  prefer: string[];
}

/** A part's file, and those that it refers to, each named by its path from the part's folder. */
export interface PartFiles extends NamedBytes {
  referred?: NamedBytes[];
}

/** What reading the file adds to every report on it. */
export interface ReadingNotes {
  warnings: string[];
  reader?: Report["stats"]["reader"];
  ms: { read: number; graph: number };
}

/** How a document's steps and parameters fared. */
export interface Build extends Pick<Rebuild, "steps" | "parameters" | "sketches"> {
  /** Set if only so many steps were asked for. */
  count?: number;
}

/** Asked on the side: it neither changes the workflow's state nor supersedes a request. */
export type Question =
  | { kind: "preview"; document: ModelDocument; step: Step }
  | { kind: "export"; document: ModelDocument; format: ExportFormat };

export interface Answers {
  preview: Preview | Failure;
  export: Uint8Array;
}

export type Answer = { answer: Answers[Question["kind"]] } | { problem: string };

/** Each request carries all that it needs, so a new process can answer it as well as the old one. */
export type Request =
  | { type: "open"; file: PartFiles; options: RecognitionOptions }
  | {
      type: "rebuild";
      name: string;
      document: ModelDocument;
      count?: number;
      /** Whether a document that only imports a file is read as that file, which gives nothing to pick. */
      asFile?: boolean;
      options: RecognitionOptions;
    }
  | { type: "recognize"; name: string; graph: FaceGraph; options: RecognitionOptions };

/** A part that is not shown, with what its document says. */
export interface ReadPart extends Pick<ModelDocument, "estimate"> {
  graph: FaceGraph;
  report: Report;
}

/** The jobs that the background process does besides the generator's. */
export interface PartService {
  readPart(file: PartFiles, options: RecognitionOptions): Promise<ReadPart>;
}

/** For one of many parts. It is answered by "summarized", or by a failure. */
export type SummaryRequest = { type: "summarize"; file: PartFiles; options: RecognitionOptions };

/** Calls a method of the worker's service. Any number of "progress" may come before "done" or a failure. */
export type JobRequest = { type: "job"; name: string; args: unknown[] };

export type Message = Request | SummaryRequest | JobRequest | { type: "ask"; id: number; question: Question };

/**
 * "open" and "rebuild" are answered by read, derived and recognized in turn; "recognize" by the last alone. A failure
 * ends any of them.
 */
export type Reply =
  | { type: "read"; mesh: PartMesh; build?: Build; pickables?: Pickables }
  /** Ends a rebuild that gave no solid. */
  | { type: "unbuilt"; build: Build }
  /** Ends a request for which a newer one has come. */
  | { type: "dropped" }
  | ({ type: "answered"; id: number } & Answer)
  | { type: "derived"; graph: FaceGraph; reading: ReadingNotes }
  | { type: "recognized"; report: Report }
  | { type: "summarized"; summary: Summary }
  | { type: "progress"; progress: unknown }
  | { type: "done"; result: unknown }
  /** The user's input is at fault. */
  | ({ type: "refused" } & SentError)
  /** The program is at fault. */
  | ({ type: "faulted" } & SentError);

export interface BackgroundPort {
  send(message: Message): void;
  stop(): void;
}

export type StartBackground = (listeners: { onReply(reply: Reply): void; onExit(): void }) => BackgroundPort;
