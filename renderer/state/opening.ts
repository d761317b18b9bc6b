import { readDocument } from "../../core/model/document";
import { DOCUMENT_FILE_NAME } from "../../core/model/formats";
import type { PlacedFile } from "../../core/workflow/host";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { openDocument } from "./document";
import { attempt } from "./problem";
import { optionsForNewPart } from "./recognition";
import { mayLeave, refreshRecent } from "./saving";
import { workflow } from "./workflow";

export const NOT_OPENED = "The file could not be opened";

let latestOpening: unknown;

/** Opens files that are no parts, and that only their content tells from one. */
export interface FileTaker {
  accepts(file: PlacedFile): boolean;
  open(file: PlacedFile): Promise<void>;
}

const takers: FileTaker[] = [];

export const addFileTaker = (taker: FileTaker): void => void takers.push(taker);

/** Of two files that are being read at once, the one asked for last is opened. */
export function openPart(reading: Promise<PlacedFile | undefined>, given?: RecognitionOptions): Promise<void> {
  latestOpening = reading;
  return attempt(NOT_OPENED, async () => {
    const file = await reading;
    const options = given ? { ...given } : optionsForNewPart();
    if (!file || latestOpening !== reading) return;
    refreshRecent();
    const taker = takers.find(({ accepts }) => accepts(file));
    if (taker) return taker.open(file);
    const document = DOCUMENT_FILE_NAME.test(file.name) ? readDocument(file.name, file.bytes) : undefined;
    if (!(await mayLeave())) return;
    if (document) openDocument(document, { file, options });
    else workflow.send({ type: "open", file, options });
  });
}

export const renamed = (file: string, ending: string): string => file.replace(/(\.[^.]+)?(\.gz)?$/i, ending);
