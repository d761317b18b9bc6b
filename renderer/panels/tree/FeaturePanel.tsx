import { Search } from "lucide-react";
import { useState } from "react";
import type { Model } from "../../../core/workflow/machine";
import { useCatalogue, useModel, useWorkflow } from "../../state/workflow";
import { FeatureTree } from "./FeatureTree";
import "./tree.css";

function whyNoFeatures(model: Model | undefined, working: boolean): string {
  if (model?.build && model.mesh.faces.length === 0)
    return "There is no solid yet. Extrude or revolve a sketch to get one.";
  return working ? "Recognizing…" : "Recognition did not finish. Choose a grammar in the toolbar to run it again.";
}

export function FeaturePanel() {
  const catalogue = useCatalogue();
  const working = useWorkflow((snapshot) => snapshot.matches("working"));
  const model = useModel();
  const [search, setSearch] = useState("");
  return (
    <div className="feature-panel">
      <h2 className="panel-title">
        Features <span className="count">{catalogue.report?.features.length}</span>
      </h2>
      <label className="search">
        <Search />
        <input
          id="feature-search"
          type="search"
          aria-label="Find a feature"
          placeholder="Find by name or size"
          autoComplete="off"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      </label>
      {!catalogue.report && <p className="empty">{whyNoFeatures(model, working)}</p>}
      <FeatureTree catalogue={catalogue} search={search.trim()} />
    </div>
  );
}
