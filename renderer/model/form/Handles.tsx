import { type PointerEvent, useMemo, useRef, useState } from "react";
import type { Expression } from "../../../core/expression/expression";
import { ParameterScope } from "../../../core/expression/parameters";
import { formatLength, typedLength } from "../../../core/expression/units";
import { degrees, move, type Vec2 } from "../../../core/geometry/vector";
import { dot2D, subtract2D } from "../../../core/geometry/vector-2d";
import { type Handle, handlesOf } from "../../../core/model/intent/handles";
import { parametersOf } from "../../../core/model/named-dimensions";
import { inputsOf, OPERATIONS } from "../../../core/model/operations";
import { withCoordinates } from "../../../core/model/operations/anchors";
import { applies } from "../../../core/model/operations/fields";
import { demand } from "../../../core/model/operations/operation";
import { numberFor, valuesOf } from "../../../core/model/steps";
import type { Model } from "../../../core/workflow/machine";
import { changeInputs } from "../../state/open-step";
import { useModel } from "../../state/workflow";
import { Label } from "../../viewer/marks";
import { gridFor } from "../../viewer/snapping";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { ifSound } from "../place/step-place";
import type { StepProps } from "../steps/props";

/** A direction that is foreshortened to less than this share points too much at the eye to be dragged along. */
const LEAST_SHARE = 0.25;
const ARROW = "M2-2.5h9V-7l10 7-10 7V2.5H2z";

/** A size that a parameter gives has no handle, since dragging would put a number in the parameter's place. */
function handlesFor({ document, step }: StepProps, model: Model | undefined): (Handle & { size: number })[] {
  const { fields, plan } = OPERATIONS[step.type];
  if (step.type === "sketch" || "steps" in fields) return [];
  const inputs = inputsOf(step);
  const survey = model?.pickables?.survey ?? { faces: [], edges: [] };
  const values = withCoordinates(valuesOf(step, new ParameterScope(parametersOf(document))), step.from, survey);
  const sketchOf = (id: string) => {
    const sketch = model?.build?.sketches[id];
    demand(sketch, "The sketch is not built.");
    return sketch;
  };
  const actions = plan(values, { id: step.id, survey, toolsOf: () => [], sketchOf });
  const sizes = Object.fromEntries(
    Object.keys(fields).flatMap((key) => (typeof values[key] === "number" ? [[key, Number(values[key])]] : [])),
  );
  return handlesOf(step.type, sizes, actions).flatMap((handle) => {
    const field = fields[handle.field];
    const isFree = field.kind === "length" && applies(field, inputs);
    const size = isFree && ifSound(() => numberFor(field, inputs[handle.field] as Expression, new ParameterScope([])));
    return size ? { ...handle, size } : [];
  });
}

interface Drag {
  /** Names the changes of one drag, which are undone together. */
  name: string;
  start: Vec2;
  size: number;
  /** The growth of the size for each pixel across and down. */
  growth: Vec2;
}

/** Arrows that drag the open step's sizes. Its fields are the way to do that by keys. */
export function Handles({ document, step, viewer }: StepProps & { viewer: Viewer }) {
  const view = useView(viewer);
  const model = useModel();
  const drag = useRef<Drag>(undefined);
  const [pointed, setPointed] = useState<string>();
  const sound = useMemo(() => ifSound(() => handlesFor({ document, step }, model)), [document, step, model]);
  // A drag may pass through sizes that make no solid, and must not lose its handle there.
  const last = useRef(sound);
  if (sound || !drag.current) last.current = sound;

  function follow({ clientX, clientY }: PointerEvent, field: string): void {
    if (!drag.current) return;
    const { name, start, size, growth } = drag.current;
    const grid = gridFor(view, document.units);
    const dragged =
      Math.max(1, Math.round((size + dot2D(subtract2D([clientX, clientY], start), growth)) / grid)) * grid;
    const value = typedLength(formatLength(dragged, document.units), document.units);
    if (value !== inputsOf(step)[field]) changeInputs({ [field]: value }, name);
  }

  if (!last.current?.length) return null;
  return (
    <svg className="dimensions" aria-hidden="true">
      {last.current.map(({ field, point, direction, rate, size }) => {
        const at = view.project(point);
        const run = subtract2D(view.project(move(point, direction, view.pixel)), at);
        const share = Math.hypot(...run);
        if (share < LEAST_SHARE) return null;
        const perPixel = (rate * view.pixel) / share ** 2;
        const words = `${OPERATIONS[step.type].fields[field].label} ${formatLength(size, document.units)}`;
        return (
          <g key={field}>
            <g
              className="handle"
              data-field={field}
              transform={`translate(${at.join(" ")}) rotate(${degrees(Math.atan2(run[1], run[0]))})`}
              onPointerEnter={() => setPointed(field)}
              onPointerLeave={() => setPointed(undefined)}
              onPointerDown={(event) => {
                // The form keeps the focus, so that Enter and Esc still reach it.
                event.preventDefault();
                event.currentTarget.setPointerCapture(event.pointerId);
                const growth: Vec2 = [run[0] * perPixel, run[1] * perPixel];
                drag.current = { name: `drag ${event.timeStamp}`, start: [event.clientX, event.clientY], size, growth };
              }}
              onPointerMove={(event) => follow(event, field)}
              onLostPointerCapture={() => {
                drag.current = undefined;
              }}
            >
              <circle cx={12} r={10} />
              <path d={ARROW} />
            </g>
            {pointed === field && <Label at={[at[0], at[1] - 34]} lines={[words]} />}
          </g>
        );
      })}
    </svg>
  );
}
