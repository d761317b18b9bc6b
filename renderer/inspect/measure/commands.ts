import { Ruler } from "lucide-react";
import { useDisplay } from "../../state/display";
import { leaveStep } from "../../state/open-step";
import { select } from "../../state/selection";
import { shownModel } from "../../state/workflow";
import type { Command } from "../../ui/command";

const isMeasuring = () => useDisplay.getState().measuring;

export const measure: Command = {
  id: "measure",
  label: "Measure",
  hint: "Click one or two corners, centres, edges or faces",
  icon: Ruler,
  shortcut: "M",
  enabled: () => shownModel()?.graph !== undefined,
  checked: isMeasuring,
  run() {
    leaveStep();
    select(undefined);
    useDisplay.setState({ measuring: !isMeasuring() });
  },
};

export const stopMeasuring: Command = {
  id: "stop-measuring",
  label: "Stop measuring",
  shortcut: "Escape",
  enabled: isMeasuring,
  run: () => useDisplay.setState({ measuring: false }),
};
