import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { startKernel } from "../core/kernel/kernel";
import { GRAMMAR_FILE_NAME } from "../core/parser/grammar/grammar-files";
import { backgroundService } from "../core/workflow/background";
import { screenPacked } from "../node/screen-packed";

const folder = join(__dirname, "../../assets/grammars");
const shippedGrammars = readdirSync(folder)
  .filter((name) => GRAMMAR_FILE_NAME.test(name))
  .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
const answer = backgroundService({ startKernel, shippedGrammars, screenPacked });

process.parentPort.once("message", ({ ports: [page] }) => {
  page.on("message", ({ data }) => answer(data, (reply) => page.postMessage(reply)));
  page.start();
});
