import { type KeyboardEvent, useLayoutEffect, useRef } from "react";
import { LONGEST_EXPRESSION } from "../../../../core/expression/expression";
import { formatLength } from "../../../../core/expression/units";
import { useUnits } from "../../../state/units";
import type { ScreenPlane } from "../state/screen-plane";
import { useSketcher } from "../state/store";
import { enterSizes, sizeFields } from "../tools/size-entry";

/** In pixels, the room that the fields need. */
const [WIDTH, HEIGHT] = [180, 70];

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  if (!["Tab", "Enter", "Escape"].includes(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  const inputs = [...event.currentTarget.querySelectorAll("input")];
  const at = inputs.findIndex((input) => input.matches(":focus"));
  const view = event.currentTarget.closest(".viewport")?.querySelector("canvas");
  if (event.key === "Tab") inputs[(at + 1) % inputs.length].select();
  else if (event.key === "Enter") enterSizes();
  else useSketcher.setState({ typed: undefined, refusal: undefined });
  if (!useSketcher.getState().typed) view?.focus();
}

function Fields({ screenPlane }: { screenPlane: ScreenPlane }) {
  const { typed, pointer } = useSketcher();
  const units = useUnits();
  const box = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => box.current?.querySelector("input")?.focus(), []);
  const [x, y] = screenPlane.project(pointer?.at ?? [0, 0]);
  const { width, height } = screenPlane.view;
  const [left, top] = [Math.min(x + 16, width - WIDTH), Math.min(y + 16, height - HEIGHT)].map((at) => Math.max(0, at));
  const shown = (label: string, size = Number.NaN) =>
    !Number.isFinite(size) ? "" : label === "Angle" ? `${Math.round(size)}°` : `${formatLength(size, units)} ${units}`;
  return (
    <fieldset ref={box} className="size-fields card" aria-label="Sizes" style={{ left, top }} onKeyDown={onKeyDown}>
      {sizeFields().map(({ label, measured }) => (
        <label key={label}>
          <span className="faint">{label}</span>
          <input
            className="entry"
            autoComplete="off"
            spellCheck={false}
            maxLength={LONGEST_EXPRESSION}
            placeholder={shown(label, measured)}
            value={typed?.[label] ?? ""}
            onChange={({ target }) => useSketcher.setState({ typed: { ...typed, [label]: target.value } })}
          />
        </label>
      ))}
    </fieldset>
  );
}

/** The sizes that are typed beside the pointer. One that is left empty follows the pointer. */
export function SizeFields({ screenPlane }: { screenPlane: ScreenPlane }) {
  return useSketcher(({ typed }) => typed !== undefined) && <Fields screenPlane={screenPlane} />;
}
