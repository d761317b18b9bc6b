import { TriangleAlert } from "lucide-react";
import { subtract } from "../../../core/geometry/vector";
import type { Report } from "../../../core/recognition/report";
import type { Model } from "../../../core/workflow/machine";
import { resetReadings } from "../../commands/grammar";
import { STOCK, UNEXPLAINED } from "../../features/families";
import { counted, formatNumber, grammarsInWords } from "../../features/wording";
import { useCatalogue } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { geometryOf } from "../../viewer/geometry";
import { type Fact, Facts, Group, Heading } from "./parts";

const sizeInWords = (size: readonly number[], decimals = 2) =>
  `${size.map((side) => formatNumber(side, decimals)).join(" × ")} mm`;

function blankFacts({ bodies }: Report): Fact[] {
  if (bodies.length !== 1) return [["Bodies", bodies.length]];
  const { shape, size } = bodies[0].blank;
  return [shape === "bar" ? ["Bar", `⌀${sizeInWords(size)}`] : ["Block", sizeInWords(size)]];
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
  // The mesh falls a little short of round faces.
  const { min, max } = geometryOf(mesh).box;
  return (
    <>
      <Heading title={name} subtitle={counted(mesh.faces.length, "face")} />
      <Facts
        title="Size"
        facts={[["X × Y × Z", `≈ ${sizeInWords(subtract(max, min), 1)}`], ...(report ? blankFacts(report) : [])]}
      />
      {report && <Recognition report={report} />}
      {options.prefer.length > 0 && (
        <Group title={counted(options.prefer.length, "chosen reading")}>
          <CommandButton command={resetReadings} labelled />
        </Group>
      )}
      <p className="empty">Click a face or a row of the tree to see its dimensions.</p>
    </>
  );
}
