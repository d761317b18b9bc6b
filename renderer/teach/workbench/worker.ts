import { workbenchService } from "../../../core/teaching/workbench/service";
import { SHIPPED_FILES } from "../../host/shipped-grammars";
import { sendToPage, serveJobs } from "../../host/web-workers";

serveJobs(workbenchService(SHIPPED_FILES, (progress) => sendToPage({ type: "progress", progress })));
