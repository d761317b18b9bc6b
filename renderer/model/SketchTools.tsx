import { CommandButton } from "../ui/buttons";
import { operationGroups } from "./commands";
import { commonConstraints, construction, dimensionTool, selectTool, shapeTools } from "./sketch/tools/commands";

const labelled = new Set([...shapeTools.slice(0, -1), dimensionTool, ...operationGroups[0]]);

const GROUPS = [
  [selectTool, ...shapeTools, construction],
  [dimensionTool, ...commonConstraints],
  operationGroups[0].filter(({ id }) => id !== "add-sketch"),
];

/** They take the place of the operations while a sketch is open. */
export function SketchTools() {
  return GROUPS.map((commands) => (
    <div key={commands[0].id} className="tool-group sketch-tools">
      {commands.map((command) => (
        <CommandButton key={command.id} command={command} labelled={labelled.has(command)} />
      ))}
    </div>
  ));
}
