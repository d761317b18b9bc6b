import type { Solid } from "../../core/geometry/solid";
import { dot } from "../../core/geometry/vector";
import { type Run, runsOf, type TitledSetup, titledSetups } from "../../core/planning/grouping";
import type { Operation } from "../../core/planning/plan";
import { useDisplay } from "../state/display";
import { select } from "../state/selection";
import { shownCatalogue } from "../state/workflow";
import { type Approach, useApproach, viewpointFor } from "./approach";
import { operationFacts } from "./facts";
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
  runs: { run: Run; operations: Operation[]; shown: Row }[];
}

export function rowsOf({ plan, report, units }: Pick<PlannedPart, "plan" | "report" | "units">): SetupRows[] {
  const facesOf = new Map(report.features.map(({ id, faces }) => [id, faces]));
  return titledSetups(plan).map((titled, index) => {
    const key = `${index} ${titled.title}`;
    let done = 0;
    const runs = runsOf(titled.setup).map((run) => {
      const { name, tool, faces, features, removes, count, operation, turn } = run;
      done += count;
      const shown: Row = {
        // It names the same operation after a change.
        row: `${titled.setup.body} ${features[0]} ${operation} ${turn?.nth}`,
        title: name,
        label: tool.name,
        facts: operationFacts(run, titled.setup, units),
        direction: titled.number ? (run.direction ?? titled.setup.direction) : undefined,
        spots: features.length > 1 ? features.map((id) => facesOf.get(id) ?? []) : [faces],
        ...{ faces, features, removes },
      };
      return { run, operations: titled.setup.operations.slice(done - count, done), shown };
    });
    return { ...titled, key, runs };
  });
}

/** The operations of a row, with their body. */
export function runAt(planned: PlannedPart, row: string): (SetupRows["runs"][number] & { body: number }) | undefined {
  for (const { setup, runs } of rowsOf(planned)) {
    const found = runs.find(({ shown }) => shown.row === row);
    if (found) return { ...found, body: setup.body };
  }
}

/** Selects a row. `stock` is shown too, in another colour. */
export function showRow({ title, faces, features = [], removes, ...approach }: Row, stock: Solid[][] = []): void {
  const only = features.length === 1 ? shownCatalogue().byId.get(features[0]) : undefined;
  const solids = removes && { cut: removes, rest: stock };
  const target = {
    faces: [...new Set(faces)],
    group: title,
    feature: only?.key,
    solids,
    isDescribed: approach.facts !== undefined,
  };
  useApproach.setState({ approach: { ...approach, target } });
  select(target);
  const { viewer } = useDisplay.getState();
  const { direction } = approach;
  // What is cut from behind would stay out of sight.
  if (viewer && direction && dot(viewer.view.back, direction) > -0.1)
    viewer.fit({ towardsEye: viewpointFor(direction) });
}
