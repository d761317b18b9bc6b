import { memo, useMemo } from "react";
import type { FlatPattern } from "../../core/sheet/flat-pattern";
import type { Catalogue } from "../state/catalogue";
import { type Target, useSelection } from "../state/selection";
import { bendLinePath, type Shape, strokesPath } from "./shapes";
import { within } from "./targets";

interface DrawingProps {
  pattern: FlatPattern;
  shapes: Shape[];
}

/** The blank, which is drawn again only when the pattern changes. `data-shape` tells what the pointer is on. */
export const Drawing = memo(({ pattern, shapes, catalogue }: DrawingProps & { catalogue: Catalogue }) => {
  const { outline, cutOuts, bends } = pattern;
  const colourOf = ({ feature }: Shape) => {
    const family = catalogue.byId.get(feature ?? "")?.family;
    return family && catalogue.colourOf(family);
  };
  return (
    <>
      {[...shapes.entries()].map(([index, shape]) => (
        <g key={index} data-shape={index} className={`flat-${shape.kind}`} color={colourOf(shape)}>
          <path d={shape.path} />
          {shape.kind !== "flange" && <path className="flat-reach" d={shape.path} />}
        </g>
      ))}
      <path className="flat-contour" d={[outline, ...cutOuts].map(({ sides }) => strokesPath(sides)).join("")} />
      {[...bends.entries()].map(([index, bend]) => (
        <path key={index} className={`flat-bend-line is-${bend.direction}`} d={bendLinePath(bend)} />
      ))}
    </>
  );
});

function Highlight({ pattern, shapes, target, state }: DrawingProps & { target: Target; state: string }) {
  const [areas, lines] = useMemo(() => {
    const faces = new Set(target.faces);
    const sides = [pattern.outline, ...pattern.cutOuts].flatMap((contour) => contour.sides);
    const lit = shapes.filter(({ kind }) => kind !== "edge").filter(within(target));
    const cut = sides.filter(({ face }) => face !== null && faces.has(face));
    return [lit.map(({ path }) => path).join(""), strokesPath(cut)];
  }, [pattern, shapes, target]);
  return (
    <g className={`flat-highlight is-${state}`}>
      {areas && <path className="flat-area" d={areas} />}
      {lines && <path d={lines} />}
    </g>
  );
}

export function Highlights(props: DrawingProps) {
  const { selected, hovered } = useSelection();
  return (
    <>
      {selected && <Highlight {...props} target={selected} state="selected" />}
      {hovered && <Highlight {...props} target={hovered} state="hovered" />}
    </>
  );
}
