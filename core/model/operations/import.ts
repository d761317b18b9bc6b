import { pick } from "./fields";
import { defineOperation } from "./operation";

export const importedSolid = defineOperation({
  label: "Imported solid",
  hint: "Start from the solid in a STEP file. The document keeps a copy of it.",
  group: "start",
  fields: { file: pick("file", "File", "Choose a STEP file") },
  summary: ({ file }) => file.name,
  plan: ({ file }) => [{ kind: "import", file: file.name, text: file.text }],
});
