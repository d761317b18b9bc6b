import { startKernel } from "../../core/kernel/kernel";
import { backgroundService } from "../../core/workflow/background";
import { SHIPPED_FILES } from "./shipped-grammars";
import { holdLock, sendToPage } from "./web-workers";

const wasmUrl = new URL("../kernel.wasm", self.location.href).href;
const answer = backgroundService({ startKernel: () => startKernel({ wasmUrl }), shippedGrammars: SHIPPED_FILES });
self.onmessage = ({ data }) => answer(data, sendToPage);
holdLock();
