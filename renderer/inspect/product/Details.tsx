import { Eye, EyeOff, Focus } from "lucide-react";
import { useMemo } from "react";
import type { Report } from "../../../core/recognition/report";
import type { BodyFacts, ListedPart } from "../../../core/tecrep/product";
import { useSelection } from "../../state/selection";
import { isIsolated, toggleHidden, toggleIsolated, useVisibility } from "../../state/visibility";
import { useCatalogue } from "../../state/workflow";
import { CommandButton, ToolButton } from "../../ui/buttons";
import { type Fact, Facts, Group, TargetButton } from "../../ui/facts";
import { allTolerances, fileColours } from "./commands";
import { Swatch } from "./Swatch";
import { kindInWords, tolerancesOn, toleranceTarget } from "./tolerances";

function productFacts({ name, material, colour }: Partial<BodyFacts>): Fact[] {
  const swatch = (
    <>
      <Swatch colour={colour} /> {colour}
    </>
  );
  const facts: Fact[] = [
    ["Name", name],
    ["Material", material],
    ["Colour", colour && swatch],
  ];
  return facts.filter(([, value]) => value);
}

function Tolerances({ faces }: { faces?: number[] }) {
  const { report, units } = useCatalogue();
  const tolerances = tolerancesOn(report, units, faces);
  const general = faces ? undefined : report?.generalTolerance;
  if (tolerances.length === 0 && !general) return null;
  return (
    <Group title="Tolerances">
      {general && <p className="faint">Where none is stated: {general}</p>}
      {!faces && <CommandButton command={allTolerances} labelled />}
      {tolerances.map((tolerance) => (
        <TargetButton key={tolerance.key} className="inspector-row" target={toleranceTarget(tolerance)}>
          <span className="grow tolerance">{tolerance.text}</span>
          <span className="faint">{kindInWords(tolerance)}</span>
        </TargetButton>
      ))}
    </Group>
  );
}

function PartRow({ part, faces }: { part: ListedPart; faces: number[] }) {
  const hidden = useVisibility(({ hidden }) => faces.every((face) => hidden.has(face)));
  const isolated = useVisibility(({ isolated }) => isIsolated(isolated, faces));
  const name = part.name || `Body ${part.instances[0][0]}`;
  const notes = [part.mirrored && "mirrored", part.scale && `at ${part.scale} × its size`, part.material].filter(
    Boolean,
  );
  return (
    <div className="listed-part">
      <TargetButton className="inspector-row" target={{ group: `${part.quantity} × ${name}`, faces }}>
        <Swatch colour={part.colour} />
        <span className="grow clipped" title={[name, ...notes].join(", ")}>
          {part.quantity} × {name} {notes.length > 0 && <span className="faint">{notes.join(", ")}</span>}
        </span>
      </TargetButton>
      <ToolButton label={`Isolate ${name}`} icon={Focus} checked={isolated} run={() => toggleIsolated(faces)} />
      <ToolButton
        label={`${hidden ? "Show" : "Hide"} ${name}`}
        icon={hidden ? EyeOff : Eye}
        run={() => toggleHidden(faces)}
      />
    </div>
  );
}

function PartsList({ report }: { report: Report }) {
  const catalogue = useCatalogue();
  const rows = useMemo(
    () =>
      report.parts?.map((part) => ({
        part,
        faces: part.instances.flat().flatMap((body) => catalogue.facesOfBody(body)),
      })),
    [report, catalogue],
  );
  return (
    <Group title="Parts list">
      {rows?.map(({ part, faces }) => (
        <PartRow key={faces[0]} part={part} faces={faces} />
      ))}
      {fileColours.enabled?.() && <CommandButton command={fileColours} labelled />}
    </Group>
  );
}

/** What the file says of the whole. */
export function ProductSummary() {
  const { report } = useCatalogue();
  if (!report?.parts) return null;
  return (
    <>
      {report.bodies.length > 1 ? (
        <PartsList report={report} />
      ) : (
        <Facts title="Product" facts={productFacts(report.bodies[0])} />
      )}
      <Tolerances />
    </>
  );
}

/** What the file says of the selected faces, and of the part that they are in. */
export function ProductDetails() {
  const { report, faces: known } = useCatalogue();
  const faces = useSelection(({ selected }) => selected?.faces);
  if (!report?.parts || !faces) return null;
  const bodies = new Set(faces.map((face) => known.get(face)?.body ?? 0));
  const part = report.parts.find(
    ({ instances }) => instances.flat().filter((body) => bodies.has(body)).length === bodies.size,
  );
  const facts: Fact[] = part && bodies.size > 0 ? [...productFacts(part), ["Quantity", part.quantity]] : [];
  return (
    <>
      <Tolerances faces={faces} />
      {report.bodies.length > 1 && <Facts title="Part" facts={facts} />}
    </>
  );
}
