import { contentsOf, describeDifference, importNoteOf, verdictOf } from "../core/conversion/wording";
import { InputError } from "../core/input/errors";
import { writeDocument } from "../core/model/document";
import { startConversion } from "../core/workflow/converting";
import { JobLost } from "../core/workflow/jobs";
import { refuseInput } from "../node/inputs";
import { fileBytes } from "../node/read-part";
import { screenPacked } from "../node/screen-packed";
import { writeFileAtomically } from "../node/write-file";
import { Progress } from "./progress";
import { threadsOf } from "./thread";

interface ConvertOptions {
  output: string;
  exact?: boolean;
  timeout?: number;
  json?: boolean;
}

const MOST_LISTED = 12;

export async function convertFile(file: string, { output, exact, timeout, json }: ConvertOptions): Promise<void> {
  const bytes = fileBytes(file);
  refuseInput(output);
  await screenPacked(file, bytes);
  const progress = new Progress("converted");
  const conversion = await startConversion(
    threadsOf(new URL("./convert-worker.js", import.meta.url)),
    { name: file, bytes: bytes.subarray(0, bytes.length) },
    { exact },
    { seconds: timeout, onProgress: ({ doing, share }) => progress.showStage(doing, share) },
  )
    .result.catch((error) => {
      throw error instanceof JobLost ? new InputError("timeout", { file }, error.message) : error;
    })
    .finally(() => progress.hide());
  const { document, verdict, differences, imported, cutShort } = conversion;
  await writeFileAtomically(output, new TextEncoder().encode(writeDocument(document)));
  if (cutShort) console.error(`${file}: ${cutShort} This is the best that it had by then.`);
  const steps = document.steps.length;
  if (json)
    return console.log(JSON.stringify({ file, output, steps, verdict, differences, imported: imported ?? null }));
  const more = differences.length - MOST_LISTED;
  const lines = [
    `${output} has ${contentsOf(conversion)}.`,
    importNoteOf(conversion) ?? [],
    verdictOf(conversion),
    differences.slice(0, MOST_LISTED).map((difference) => `  ${describeDifference(difference)}`),
    more > 0 ? `  and ${more} more` : [],
    verdict === "differs" && !imported ? "With --exact, the document keeps the imported solid instead." : [],
  ];
  console.log(lines.flat().join("\n"));
}
