import type { FeatureReport } from "../../core/recognition/report";
import { useSelection } from "../state/selection";
import { Facts, Heading } from "../ui/facts";
import { useApproach } from "./approach";
import { OperationEditor } from "./OperationEditor";
import { usePlanned } from "./planning";
import { Requirements } from "./Requirements";

function useSelectedRow() {
  const { approach } = useApproach();
  return useSelection(({ selected }) => selected === approach?.target) ? approach : undefined;
}

/** At the top of the inspector: the selected row of the plan. */
export function RowDetails() {
  const [approach, { planned }] = [useSelectedRow(), usePlanned()];
  if (!approach?.facts) return null;
  return (
    <>
      <Heading title={approach.target.group ?? ""} subtitle={approach.label ?? ""} />
      {planned && <OperationEditor key={approach.row} planned={planned} row={approach.row} />}
      <Facts title="Plan" facts={approach.facts} />
    </>
  );
}

// The keys keep what is typed for one feature from staying in the field for the next.
export const FeatureRequirements = ({ feature }: { feature: FeatureReport }) => (
  <Requirements key={feature.key} features={[feature]} />
);

export const LikeRequirements = ({ features }: { features: FeatureReport[] }) => (
  <Requirements key={features[0].key} features={features} />
);
