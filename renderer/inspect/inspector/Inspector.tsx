import { nameOf } from "../../../core/recognition/label";
import type { Model } from "../../../core/workflow/machine";
import { UNEXPLAINED } from "../../state/families";
import { isRest, type Target, useSelection } from "../../state/selection";
import { useCatalogue } from "../../state/workflow";
import { Facts, Heading } from "../../ui/facts";
import { counted, formatArea } from "../../ui/wording";
import { Slot } from "../../ui/workspace";
import { BodyFacts } from "./BodyFacts";
import { FaceDetails } from "./FaceDetails";
import { FeatureDetails, LikeFeatures } from "./FeatureDetails";
import { PartSummary } from "./PartSummary";
import { RestDetails } from "./RestDetails";

/** Selected faces that are not one feature. */
function Faces({ model, target: { faces, group } }: { model: Model; target: Target }) {
  const catalogue = useCatalogue();
  const families = new Set(faces.map((face) => catalogue.familyOf(face)));
  const family = catalogue.report && families.size === 1 ? [...families][0] : undefined;
  const chosen = new Set(faces);
  const area = model.graph?.faces.reduce((sum, face) => sum + (chosen.has(face.id) ? face.area : 0), 0);
  return (
    <>
      <Heading
        family={family}
        title={group ?? (family ? `${nameOf(family)} face` : "Face")}
        subtitle={faces.length === 1 ? `Face ${faces[0]}` : counted(faces.length, "face")}
      />
      {family === UNEXPLAINED && (
        <p className="empty">
          No rule of the grammar accounts for this. Try another grammar, or add a rule to your own.
        </p>
      )}
      {faces.length > 1 && area !== undefined && (
        <Facts title="Together" facts={[["Area", formatArea(area, catalogue.units)]]} />
      )}
    </>
  );
}

function Selected({ model, target }: { model: Model; target: Target }) {
  const { byKey, report } = useCatalogue();
  const features = (target.like ?? [target.feature]).flatMap((key) => byKey.get(key ?? "") ?? []);
  const body = report?.bodies.find(({ id }) => id === target.body);
  if (features.length > 1) return <LikeFeatures features={features} />;
  if (features.length > 0) return <FeatureDetails feature={features[0]} />;
  if (report && isRest(target)) return <RestDetails report={report} />;
  if (target.isDescribed) return null;
  if (!body) return <Faces model={model} target={target} />;
  return (
    <>
      <Heading title={target.group ?? ""} subtitle={counted(target.faces.length, "face")} />
      <BodyFacts bodies={[body]} />
    </>
  );
}

export function Inspector({ model }: { model: Model }) {
  const selected = useSelection((selection) => selection.selected);
  const face = selected?.face ?? (selected?.faces.length === 1 ? selected.faces[0] : undefined);
  return (
    <section className="inspector" aria-label="Inspector">
      <Slot name="selectionLead" />
      {!selected && <PartSummary model={model} />}
      {selected && <Selected model={model} target={selected} />}
      <Slot name="selectionDetails" />
      {face !== undefined && model.graph && <FaceDetails graph={model.graph} id={face} />}
    </section>
  );
}
