import type { FeatureReport } from "../../../core/recognition/report";
import { chooseReading } from "../../state/recognition";
import { featureTarget, hoverProps } from "../../state/selection";
import { useCatalogue } from "../../state/workflow";
import { type Fact, Facts, Group, Heading, TargetButton } from "../../ui/facts";
import { counted, formatAttribute, inWords, isDirection } from "../../ui/wording";
import { Slot } from "../../ui/workspace";

const isPlacement = (name: string) => isDirection(name) || /(position|cent(re|er))s?$/i.test(name);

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
      {is.length > 0 && <p className="faint supersorts">A kind of {is.map(inWords).join(", ").toLowerCase()}</p>}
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

export function FeatureDetails({ feature }: { feature: FeatureReport }) {
  const { byId, units } = useCatalogue();
  const parent = byId.get(feature.parent ?? "");
  const names = Object.keys(feature.attributes)
    .filter((name) => name !== "members")
    .sort((a, b) => rank(a) - rank(b));
  const factOf = (name: string): Fact => [inWords(name), formatAttribute(name, feature.attributes[name], units)];
  const placement = names.filter(isPlacement).map(factOf);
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
      <Facts title="Dimensions" facts={names.filter((name) => !isPlacement(name)).map(factOf)} />
      <Slot name="featureDetails" feature={feature} />
      <Facts title="Placement" facts={placement} />
      {feature.alternatives.length > 0 && <Readings feature={feature} />}
      <Rule feature={feature} />
    </>
  );
}
