import type { Bridge } from "../../electron/bridge";
import { browserHost } from "./browser";
import { desktopHost } from "./desktop";
import type { Host } from "./host";

const { facetree: bridge } = window as { facetree?: Bridge };

export const host: Host = bridge ? desktopHost(bridge) : browserHost;
