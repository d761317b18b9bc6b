import { usePointerTool } from "../../state/display";
import { useUnits } from "../../state/units";
import { useCatalogue } from "../../state/workflow";
import { type Fact, Facts, Heading } from "../../ui/facts";
import { faceSortInWords, formatAttribute, inWords } from "../../ui/wording";
import type { View } from "../../viewer/camera";
import { Label, pathOf } from "../../viewer/marks";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { stopMeasuring } from "./commands";
import { measureTool, useMeasured } from "./measure-tool";
import { type Measurement, measureOne, measureTwo, type Thing } from "./measuring";

function useFactsOf(): (measurement: Measurement) => [string, string][] {
  const units = useUnits();
  return ({ values }) =>
    Object.entries(values).map(([name, value]) => [
      name.includes(" ") ? name : inWords(name),
      formatAttribute(name, value, units),
    ]);
}

export function MeasurePanel() {
  const things = useMeasured((measured) => measured.things);
  const { faces } = useCatalogue();
  const factsOf = useFactsOf();
  function nameOf(thing: Thing): string {
    if (thing.kind === "face") return faceSortInWords(faces.get(thing.face.id)?.sort ?? "Face");
    return thing.kind === "point" ? thing.name : thing.kind === "line" ? "Straight edge" : "Round edge";
  }
  const groups = things.map((thing, index) => ({
    title: ["First", "Second"][index],
    facts: [["Picked", nameOf(thing)], ...factsOf(measureOne(thing))] as Fact[],
  }));
  const [first, second] = things;
  return (
    <section className="inspector" aria-label="Measurement">
      <Heading
        title="Measure"
        subtitle={`Click ${things.length === 1 ? "a second" : "a"} corner, centre, edge or face.`}
      />
      {second && <Facts title="Between them" facts={factsOf(measureTwo(first, second))} />}
      {groups.map(({ title, facts }) => (
        <Facts key={title} title={title} facts={facts} />
      ))}
      <p className="empty">
        <button type="button" className="button" onClick={stopMeasuring.run}>
          Done
        </button>
      </p>
    </section>
  );
}

const anchorOf = (thing: Thing) => ("point" in thing ? thing.point : thing.points[Math.floor(thing.points.length / 2)]);

function Mark({ thing, view, picked }: { thing: Thing; view: View; picked?: boolean }) {
  if ("points" in thing)
    return <path className={picked ? "picked-edge" : "pointed-edge"} d={pathOf(thing.points, view)} />;
  const [x, y] = view.project(thing.point);
  return (picked || thing.kind === "point") && <circle className="spot" cx={x} cy={y} r={4.5} />;
}

export function MeasureOverlay({ viewer }: { viewer: Viewer }) {
  usePointerTool(measureTool);
  const view = useView(viewer);
  const { things, pointed } = useMeasured();
  const [first, second] = things;
  const measurement = first && (second ? measureTwo(first, second) : measureOne(first));
  const [main] = useFactsOf()(measurement ?? { values: {} });
  const ends = (measurement?.span ?? (second || first?.kind !== "line" ? things.map(anchorOf) : first.points)).map(
    (point) => view.project(point),
  );
  const [x, y] = [0, 1].map((axis) => ends.reduce((sum, end) => sum + end[axis] / ends.length, 0));
  return (
    <svg className="dimensions" role="img" aria-label="Measurement on the model">
      {measurement?.span && <path className="picked-edge" d={pathOf(measurement.span, view)} />}
      {pointed && <Mark thing={pointed} view={view} />}
      {first && <Mark thing={first} view={view} picked />}
      {second && <Mark thing={second} view={view} picked />}
      {main && <Label at={[x, y - 18]} lines={[first.kind === "line" || second ? main[1] : main.join(" ")]} />}
    </svg>
  );
}
