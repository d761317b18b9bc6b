import { CircleAlert, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, useRef } from "react";
import type { ModelDocument } from "../../../core/model/document";
import { builtSteps, moveStep } from "../../../core/model/edits";
import { stepName } from "../../../core/model/operations/names";
import { editStep, useOpenStep } from "../../state/open-step";
import { groupTarget, hoverProps, select, useSelection } from "../../state/selection";
import { useModel } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { isEnabled } from "../../ui/command";
import { shortcutOf } from "../../ui/keys";
import { ContextMenu } from "../../ui/menus";
import { STEP_ICONS } from "../../ui/step-icons";
import { facesOfStep } from "../steps/picking";
import { acceptCommand, rearrange, stepCommands } from "./step-commands";

interface StepRowProps {
  document: ModelDocument;
  index: number;
  /** Set on the row that a dragged one would take the place of. */
  drop?: "before" | "after";
  onDrag(move: { from: number; to: number } | undefined): void;
}

function rowIndexAt({ clientX, clientY }: PointerEvent): number | undefined {
  const index = window.document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-step]")?.dataset.step;
  return index === undefined ? undefined : Math.max(1, Number(index));
}

export function StepRow({ document, index, drop, onDrag }: StepRowProps) {
  const { id, type, suppressed } = document.steps[index];
  const model = useModel();
  const status = model?.build?.steps.find((step) => step.id === id);
  const isEdited = useOpenStep(({ openStep }) => openStep?.timeline.present.id === id);
  const label = stepName(document.steps[index]);
  const faces = facesOfStep(model?.pickables?.faces ?? [], id);
  const isSelected = useSelection(({ selected }) =>
    Boolean(selected?.faces.length && selected.faces.every((face) => faces.includes(face))),
  );
  const state = suppressed ? "suppressed" : index >= builtSteps(document) ? "rolled-back" : status?.state;
  const warnings = (state === "built" && status?.warnings) || [];
  const Icon = state === "failed" ? CircleAlert : warnings.length > 0 ? TriangleAlert : STEP_ICONS[type];
  const commands = stepCommands(document, index, status);
  const accept = acceptCommand(id, status);
  const row = useRef<HTMLLIElement>(null);

  function onKeyDown(event: KeyboardEvent) {
    const shortcut = shortcutOf(event.nativeEvent);
    // While a form is open, Delete is meant for something in it, such as a line of the sketch.
    if (shortcut === "Delete" && useOpenStep.getState().openStep) return;
    const command = commands.flat().find((candidate) => candidate.shortcut === shortcut && isEnabled(candidate));
    const next = { ArrowUp: row.current?.previousElementSibling, ArrowDown: row.current?.nextElementSibling }[shortcut];
    if (command || next) event.preventDefault();
    command?.run();
    next?.querySelector("button")?.focus();
  }

  function dragged(event: PointerEvent) {
    const to = index > 0 && event.currentTarget.hasPointerCapture(event.pointerId) ? rowIndexAt(event) : undefined;
    return to === undefined || to === index ? undefined : { from: index, to };
  }

  return (
    <ContextMenu sections={commands}>
      <li
        ref={row}
        className="step-row"
        data-step={index}
        data-state-of-step={state}
        data-warned={warnings.length > 0}
        data-drop={drop}
        data-selected={isEdited || isSelected}
      >
        <button
          type="button"
          className="step-main"
          title="Double-click to edit, drag to move, right-click for more"
          onClick={() => select(faces.length > 0 ? groupTarget(label, faces) : undefined)}
          onDoubleClick={() => editStep(id)}
          onKeyDown={onKeyDown}
          onPointerDown={(event) => event.button === 0 && event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={(event) => onDrag(dragged(event))}
          onPointerUp={(event) => {
            const move = dragged(event);
            if (move) rearrange((now) => moveStep(now, id, move.to));
          }}
          onLostPointerCapture={() => onDrag(undefined)}
          {...hoverProps({ faces })}
        >
          <Icon />
          <span className="clipped">
            {label} <span className="faint">{status?.summary}</span>
          </span>
        </button>
        <span className="step-actions">
          {[...commands[0], commands[2][0]].filter(isEnabled).map((command) => (
            <CommandButton key={command.id} command={command} />
          ))}
        </span>
        {state === "failed" && (
          <p className="fault">
            {status?.reason} {status?.place && `It lies at ${status.place}.`}
          </p>
        )}
        {warnings.length > 0 && (
          <p className="step-warning">
            {warnings.map(({ message }) => message).join(" ")}{" "}
            <button type="button" className="link" title={accept.hint} onClick={accept.run}>
              {accept.label}
            </button>
          </p>
        )}
      </li>
    </ContextMenu>
  );
}
