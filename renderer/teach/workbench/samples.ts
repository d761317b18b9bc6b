import type { OwnGrammar } from "../../../core/teaching/workbench/stored-grammars";
import { named } from "../../host/shipped-grammars";

const sampleFiles = named(
  import.meta.glob<string>("../../../samples/grammars/{cuts,shaft}.gg", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

/** Plain grammars to try the tracer and tuning on. */
export const SAMPLE_GRAMMARS = sampleFiles.map((file): OwnGrammar => ({ files: [file], unsaved: {}, lessons: [] }));
