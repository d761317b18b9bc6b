import { compare } from "../compare/workspace";
import { generate } from "../generate/workspace";
import { inspect } from "../inspect/workspace";
import { model } from "../model/workspace";
import { plan } from "../plan/workspace";
import { sheet } from "../sheet/workspace";
import { teach } from "../teach/workspace";
import type { Workspace } from "../ui/workspace";

/** A new workspace is added here, and nowhere else outside its folder. Their parts are shown in this order. */
export const WORKSPACES: Workspace[] = [model, inspect, sheet, plan, compare, teach, generate];
