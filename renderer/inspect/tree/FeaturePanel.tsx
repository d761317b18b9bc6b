import { Search } from "lucide-react";
import { useState } from "react";
import { useCatalogue } from "../../state/workflow";
import { NoResult } from "../../ui/NoResult";
import { FeatureTree } from "./FeatureTree";

export function FeaturePanel() {
  const catalogue = useCatalogue();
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
      {!catalogue.report && <NoResult />}
      <FeatureTree catalogue={catalogue} search={search.trim()} />
    </div>
  );
}
