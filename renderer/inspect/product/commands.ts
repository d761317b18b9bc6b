import { create } from "zustand";
import { subjectOf } from "../../../core/workflow/machine";
import { onModelChange, shownCatalogue } from "../../state/workflow";
import type { Command } from "../../ui/command";

export const useProductView = create(() => ({ allTolerances: false, fileColours: false }));

onModelChange(subjectOf, () => useProductView.setState(useProductView.getInitialState()));

function toggle(key: "allTolerances" | "fileColours"): Pick<Command, "checked" | "run"> {
  const checked = () => useProductView.getState()[key];
  return { checked, run: () => useProductView.setState({ [key]: !checked() }) };
}

export const allTolerances: Command = {
  id: "all-tolerances",
  label: "All tolerances",
  hint: "Draw every tolerance of the file on the model. Off, only those of the selection are drawn",
  enabled: () => (shownCatalogue().report?.pmi?.length ?? 0) > 0,
  ...toggle("allTolerances"),
};

export const fileColours: Command = {
  id: "file-colours",
  label: "The file's colours",
  hint: "Off, faces have the colours of their features",
  enabled() {
    const { bodies = [], faces = [] } = shownCatalogue().report ?? {};
    return [...bodies, ...faces].some(({ colour }) => colour);
  },
  ...toggle("fileColours"),
};
