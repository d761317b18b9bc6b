import { startKernel } from "../../core/kernel/kernel";
import { backgroundService } from "../../core/workflow/background";

const wasmUrl = new URL("../kernel.wasm", self.location.href).href;
const texts = import.meta.glob<string>("../../assets/grammars/*.{gg,lisp}", {
  query: "?raw",
  import: "default",
  eager: true,
});
const shippedGrammars = Object.entries(texts).map(([path, text]) => ({ name: path.replace(/^.*\//, ""), text }));
const answer = backgroundService({ startKernel: () => startKernel({ wasmUrl }), shippedGrammars });
self.onmessage = ({ data }) => answer(data, (reply) => self.postMessage(reply));

// The page learns of this worker's end from the release of this lock.
navigator.locks.request(self.name, () => new Promise(() => self.postMessage(self.name)));
