import { readDefinitions } from "../../core/planning/shop/definitions";
import { DEFAULT_K_FACTOR } from "../../core/sheet/allowance";
import { flatDxf } from "../../core/sheet/dxf";
import { flatPatternOf } from "../../core/sheet/flat/unfold";
import { SHIPPED_SHOP } from "../host/shipped-shop";
import { serveJobs } from "../host/web-workers";
import { flatMeshOf } from "./flat-mesh";
import { isLaidOut } from "./laid-out";
import type { SheetService, Unfolded, UnfoldRequest } from "./messages";

function unfold({ graph, report, mesh, body, shop, kFactor }: UnfoldRequest): Unfolded {
  const options = kFactor === undefined ? readDefinitions(SHIPPED_SHOP, shop).bending : { kFactor };
  const pattern = flatPatternOf(graph, report, body, options);
  if (!pattern) throw new Error("This body is no sheet.");
  const folds = pattern.bends.length > 0 && isLaidOut(pattern);
  return {
    pattern,
    kFactor: options.kFactor ?? DEFAULT_K_FACTOR,
    flatMesh: folds ? flatMeshOf(mesh, graph, pattern) : undefined,
  };
}

serveJobs({ unfold, dxf: (pattern, units) => flatDxf(pattern, { units }) } satisfies SheetService);
