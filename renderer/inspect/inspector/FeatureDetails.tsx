import { CircleCheck, TriangleAlert } from "lucide-react";
import type { DisplayUnits } from "../../../core/expression/units";
import { nameOf } from "../../../core/recognition/label";
import { isPlacement } from "../../../core/recognition/like-features";
import type { FeatureReport } from "../../../core/recognition/report";
import { chooseReading } from "../../state/recognition";
import { featureTarget, hoverProps } from "../../state/selection";
import { useCatalogue } from "../../state/workflow";
import { type Fact, Facts, Group, Heading, TargetButton } from "../../ui/facts";
import { counted, formatAttribute, inWords } from "../../ui/wording";
import { Slot } from "../../ui/workspace";
import { stretchesOf } from "./profile";

/** The sizes that name a feature come first, as on a drawing. */
const LEADING = ["count", "diameter", "length", "width", "depth", "height", "radius"];
const rank = (name: string) => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length);

function Readings({ feature }: { feature: FeatureReport }) {
  return (
    <Group title="Other readings">
      {feature.alternatives.map((reading) => (
        <button
          key={reading.key}
          type="button"
          className="inspector-row reading"
          title="Read these faces in this way instead"
          onClick={() => chooseReading(reading)}
          {...hoverProps({ faces: reading.faces })}
        >
          <span className="grow">{reading.label}</span>
          <span className="link">Use</span>
        </button>
      ))}
    </Group>
  );
}

function Rule({ feature: { rule, sort, is } }: { feature: FeatureReport }) {
  const roles = rule.roles.map((role, index) => ({ ...role, key: index }));
  return (
    <Group title="Rule">
      <p className="rule">
        <code>{sort}</code>
        <span className="faint">
          {rule.file.split(/[\\/]/).pop()}:{rule.line}
        </span>
      </p>
      {is.length > 0 && <p className="faint supersorts">A kind of {is.map(nameOf).join(", ").toLowerCase()}</p>}
      {roles.map(({ key, role, sort, faces }) => (
        <TargetButton key={key} className="inspector-row" target={{ group: `Role “${role.toLowerCase()}”`, faces }}>
          <span className="grow">{role.toLowerCase()}</span>
          <code>{sort}</code>
          <span className="faint">{faces.length === 1 ? `face ${faces[0]}` : counted(faces.length, "face")}</span>
        </TargetButton>
      ))}
    </Group>
  );
}

function factsOf({ attributes }: FeatureReport, isWanted: (name: string) => boolean, units: DisplayUnits): Fact[] {
  return Object.keys(attributes)
    .filter((name) => name !== "members" && isWanted(name))
    .sort((a, b) => rank(a) - rank(b))
    .map((name) => [inWords(name), formatAttribute(name, attributes[name], units)]);
}

function Proof({ feature: { proven, body } }: { feature: FeatureReport }) {
  const isSolid = useCatalogue().report?.bodies.find(({ id }) => id === body)?.volume !== null;
  return proven ? (
    <p className="proof faint">
      <CircleCheck /> Checked against the part
    </p>
  ) : (
    <p className="proof warning">
      <TriangleAlert /> Not checked against the part: {isSolid ? "its rule gives it no volume" : "the body is no solid"}
    </p>
  );
}

/** All that like features have in common. */
function Sizes({ feature }: { feature: FeatureReport }) {
  const { units } = useCatalogue();
  const stretches = stretchesOf(feature.attributes.profile, units);
  const isSize = (name: string) => !isPlacement(name) && (name !== "profile" || stretches.length === 0);
  return (
    <>
      <Proof feature={feature} />
      <Facts title="Dimensions" facts={factsOf(feature, isSize, units)} />
      {stretches.length > 1 && <Facts title="Profile, from the mouth" facts={stretches} />}
    </>
  );
}

export function LikeFeatures({ features }: { features: FeatureReport[] }) {
  const { units } = useCatalogue();
  const [first] = features;
  return (
    <>
      <Heading family={first.family} title={first.label} subtitle={counted(features.length, "place")} />
      <Sizes feature={first} />
      <Slot name="likeFeatures" features={features} />
      <Group title="Places">
        {features.map((feature) => (
          <TargetButton key={feature.key} className="inspector-row" target={featureTarget(feature)}>
            <span className="grow">{feature.id}</span>
            <span className="faint">{formatAttribute("position", feature.attributes.position ?? "", units)}</span>
          </TargetButton>
        ))}
      </Group>
    </>
  );
}

export function FeatureDetails({ feature }: { feature: FeatureReport }) {
  const { byId, units } = useCatalogue();
  const parent = byId.get(feature.parent ?? "");
  const placement = factsOf(feature, isPlacement, units);
  if (parent) {
    const link = (
      <TargetButton className="link" target={featureTarget(parent)}>
        {parent.label}
      </TargetButton>
    );
    placement.push(["Belongs to", link]);
  }
  return (
    <>
      <Heading
        family={feature.family}
        title={feature.label}
        subtitle={`${feature.id} · ${counted(feature.faces.length, "face")}`}
      />
      <Sizes feature={feature} />
      <Slot name="featureDetails" feature={feature} />
      <Facts title="Placement" facts={placement} />
      {feature.alternatives.length > 0 && <Readings feature={feature} />}
      <Rule feature={feature} />
    </>
  );
}
