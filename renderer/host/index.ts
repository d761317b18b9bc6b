import type { Bridge } from "../../core/workflow/bridge";
import type { Host } from "../../core/workflow/host";
import { browserHost } from "./browser";
import { desktopHost } from "./desktop";

const { facetree: bridge } = window as { facetree?: Bridge };

export const host: Host = bridge ? desktopHost(bridge) : browserHost;
