import { create } from "zustand";
import type { FileSource } from "../../core/workflow/host";
import type { RecognitionOptions } from "../../core/workflow/messages";

export interface ListedFiles {
  sources: FileSource[];
  recognition: RecognitionOptions;
}

/** The files that were opened together, while their table is there. */
export const useListedFiles = create<{ listed?: ListedFiles }>(() => ({}));
