import { TriangleAlert } from "lucide-react";
import { type DisplayUnits, formatLength } from "../../../core/expression/units";
import { subtract } from "../../../core/geometry/vector";
import { blankName } from "../../../core/recognition/body-words";
import type { Report } from "../../../core/recognition/report";
import type { Model } from "../../../core/workflow/machine";
import { STOCK, UNEXPLAINED } from "../../state/families";
import { useUnits } from "../../state/units";
import { useCatalogue } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { type Fact, Facts, Group, Heading } from "../../ui/facts";
import { resetReadings } from "../../ui/part-commands";
import { capitalized, counted, formatNumber, grammarsInWords } from "../../ui/wording";
import { Slot } from "../../ui/workspace";
import { geometryOf } from "../../viewer/geometry";
import { BodyFacts } from "./BodyFacts";

const sizeInWords = (size: readonly number[], units: DisplayUnits, roughly = false) => {
  const decimals = (roughly ? 1 : 2) * (units === "in" ? 2 : 1);
  return `${size.map((side) => formatNumber(Number(formatLength(side, units)), decimals)).join(" × ")} ${units}`;
};

function blankFacts({ bodies }: Report, units: DisplayUnits): Fact[] {
  if (bodies.length !== 1) return [["Bodies", bodies.length]];
  const { shape, size } = bodies[0].blank;
  return [[capitalized(blankName(bodies[0])), `${shape === "bar" ? "⌀" : ""}${sizeInWords(size, units)}`]];
}

function Recognition({ report }: { report: Report }) {
  const catalogue = useCatalogue();
  const [stock, unexplained] = [STOCK, UNEXPLAINED].map((family) => catalogue.facesOf(family).length);
  const facts: Fact[] = [
    ["Grammar", grammarsInWords(report)],
    ["Features", report.features.length],
    ["Feature faces", report.faces.length - stock - unexplained],
    ["Stock faces", stock],
    ["Unexplained faces", unexplained],
  ];
  return (
    <>
      {report.warnings.length > 0 && (
        <Group title="Warnings">
          {[...new Set(report.warnings)].map((warning) => (
            <p key={warning} className="warning">
              <TriangleAlert />
              {warning}
            </p>
          ))}
        </Group>
      )}
      <Facts title="Recognition" facts={facts} />
    </>
  );
}

export function PartSummary({ model: { name, mesh, report, options } }: { model: Model }) {
  const units = useUnits();
  if (mesh.faces.length === 0) return <Heading title={name} subtitle="No solid yet" />;
  // The mesh falls a little short of round faces.
  const { min, max } = geometryOf(mesh).box;
  return (
    <>
      <Heading title={name} subtitle={counted(mesh.faces.length, "face")} />
      <Facts
        title="Size"
        facts={[
          ["X × Y × Z", `≈ ${sizeInWords(subtract(max, min), units, true)}`],
          ...(report ? blankFacts(report, units) : []),
        ]}
      />
      {report && <BodyFacts bodies={report.bodies} />}
      {report && <Recognition report={report} />}
      {options.prefer.length > 0 && (
        <Group title={counted(options.prefer.length, "chosen reading")}>
          <CommandButton command={resetReadings} labelled />
        </Group>
      )}
      <Slot name="partDetails" />
      <p className="empty">Click a face or a row of the tree to see its dimensions.</p>
    </>
  );
}
