import { readDefinitions } from "../../../core/planning/shop/definitions";
import { kindInWords, massInWords, volumeInWords } from "../../../core/recognition/body-words";
import type { BodyReport } from "../../../core/recognition/report";
import { usePreferences } from "../../state/display";
import { useUnits } from "../../state/units";
import { Chooser } from "../../ui/choosers";
import { type Fact, Facts } from "../../ui/facts";
import { capitalized, counted, formatArea } from "../../ui/wording";

const texts = import.meta.glob<string>("../../../assets/shop/materials.shop", {
  query: "?raw",
  import: "default",
  eager: true,
});
const MATERIALS = [
  ...readDefinitions(Object.entries(texts).map(([file, text]) => ({ file, text }))).materials.values(),
];

/** The kind, volume and mass of one body, or of several together. */
export function BodyFacts({ bodies }: { bodies: BodyReport[] }) {
  const units = useUnits();
  const chosen = usePreferences((preferences) => preferences.material);
  const material = MATERIALS.find(({ id }) => id === chosen) ?? MATERIALS[0];
  const solids = bodies.filter(({ volume }) => volume !== null);
  const volume = solids.reduce((sum, body) => sum + (body.volume ?? 0), 0);
  const area = bodies.reduce((sum, body) => sum + body.area, 0);
  const kinds = new Set(bodies.map((body) => capitalized(kindInWords(body, units))));
  const chooser = (
    <Chooser
      label="Material for the mass"
      value={material.id}
      options={MATERIALS.map(({ id, name }) => [id, name] as const)}
      onChoose={(id) => usePreferences.setState({ material: id })}
    />
  );
  const partly = solids.length < bodies.length ? ` in ${counted(solids.length, "solid")}` : "";
  const weighed: Fact[] = [
    ["Volume", volumeInWords(volume, units) + partly],
    ["Material", chooser],
    ["Density", `${material.density} g/cm³`],
    ["Mass", massInWords(volume, material.density, units)],
  ];
  const facts: Fact[] = [
    ["Kind", [...kinds].join("; ")],
    ["Area", formatArea(area, units)],
    ...(solids.length > 0 ? weighed : [["Volume", "None: it is no closed solid"] satisfies Fact]),
  ];
  return <Facts title={bodies.length === 1 ? "Body" : "All bodies"} facts={facts} />;
}
