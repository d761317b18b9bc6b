import type { Solid } from "../../core/geometry/solid";
import { dot } from "../../core/geometry/vector";
import { type Run, runsOf, type TitledSetup, titledSetups } from "../../core/planning/grouping";
import { useDisplay } from "../state/display";
import { select } from "../state/selection";
import { shownCatalogue } from "../state/workflow";
import { type Approach, useApproach, viewpointFor } from "./approach";
import { operationFacts } from "./PlanFacts";
import type { PlannedPart } from "./planning";

/** What a row of the plan shows in the 3D view and the inspector. */
export interface Row extends Omit<Approach, "target"> {
  title: string;
  faces: number[];
  /** The ids of the features that the faces belong to. */
  features?: string[];
  /** What each of its operations removes. */
  removes?: Solid[][];
}

export interface SetupRows extends TitledSetup {
  key: string;
  runs: { run: Run; shown: Row }[];
}

export function rowsOf({ plan, report, units }: Pick<PlannedPart, "plan" | "report" | "units">): SetupRows[] {
  const facesOf = new Map(report.features.map(({ id, faces }) => [id, faces]));
  return titledSetups(plan).map((titled, index) => {
    const key = `${index} ${titled.title}`;
    const runs = runsOf(titled.setup).map((run, place) => {
      const { name, tool, faces, features, removes } = run;
      const shown: Row = {
        row: `${key} ${place}`,
        title: name,
        label: tool.name,
        facts: operationFacts(run, titled.setup, units),
        direction: titled.number ? titled.setup.direction : undefined,
        spots: features.length > 1 ? features.map((id) => facesOf.get(id) ?? []) : [faces],
        ...{ faces, features, removes },
      };
      return { run, shown };
    });
    return { ...titled, key, runs };
  });
}

/** Selects a row. `stock` is shown too, in another colour. */
export function showRow({ title, faces, features = [], removes, ...approach }: Row, stock: Solid[][] = []): void {
  const only = features.length === 1 ? shownCatalogue().byId.get(features[0]) : undefined;
  const solids = removes && { cut: removes, rest: stock };
  const target = { faces: [...new Set(faces)], group: title, feature: only?.key, solids };
  useApproach.setState({ approach: { ...approach, target } });
  select(target);
  const { viewer } = useDisplay.getState();
  const { direction } = approach;
  // What is cut from behind would stay out of sight.
  if (viewer && direction && dot(viewer.view.back, direction) > -0.1)
    viewer.fit({ towardsEye: viewpointFor(direction) });
}
