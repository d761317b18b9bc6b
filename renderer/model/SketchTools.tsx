import { CommandButton } from "../ui/buttons";
import { operationGroups } from "./commands";
import {
  changeTools,
  commonConstraints,
  construction,
  dimensionTool,
  selectTool,
  shapeTools,
  takeEdge,
} from "./sketch/tools/commands";

const labelled = new Set([dimensionTool, ...operationGroups[0]]);

const GROUPS = [
  [selectTool, ...shapeTools, construction],
  [...changeTools, takeEdge],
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
