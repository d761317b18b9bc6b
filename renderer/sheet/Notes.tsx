import { type Bounds, overlap } from "../../core/geometry/loop";
import { degrees, type Vec2 } from "../../core/geometry/vector";
import { distance2D, lerp2D } from "../../core/geometry/vector-2d";
import type { Bend, FlatPattern } from "../../core/sheet/flat-pattern";
import { useSelection } from "../state/selection";
import { useUnits } from "../state/units";
import { isLaidOut } from "./laid-out";
import { ProblemMark } from "./ProblemMarks";
import type { Paper } from "./paper";
import { within } from "./targets";
import { bendName, roughLength, turnInBrief, turnInWords } from "./wording";

// In pixels.
const STAND_OFF = 18;
const TAG_HEIGHT = 15;
const tagWidth = (text: string): number => text.length * 6.2 + 8;

interface Tag {
  at: Vec2;
  /** In degrees, clockwise. */
  turn: number;
  text: string;
  className: string;
}

function TagMark({ at, turn, text, className }: Tag) {
  const width = tagWidth(text);
  return (
    <g className={`flat-tag ${className}`} transform={`translate(${at}) rotate(${turn})`}>
      <rect x={-width / 2} y={-TAG_HEIGHT / 2} width={width} height={TAG_HEIGHT} rx={3} />
      <text>{text}</text>
    </g>
  );
}

/** A dimension from `from` to `to`, which stands off toward `out`. */
function Size({ from, to, out, text }: { from: Vec2; to: Vec2; out: Vec2; text: string }) {
  const off = ([x, y]: Vec2, pixels: number): Vec2 => [x + out[0] * pixels, y + out[1] * pixels];
  const [a, b] = [off(from, STAND_OFF), off(to, STAND_OFF)];
  const arrow = (tip: Vec2, other: Vec2) => {
    const base = lerp2D(tip, other, 8 / (distance2D(tip, other) || 1));
    return `M${tip}L${off(base, 2.5)}L${off(base, -2.5)}z`;
  };
  const legs = [from, to].map((end) => `M${off(end, 4)}L${off(end, STAND_OFF + 5)}`).join("");
  return (
    <>
      <path className="flat-size" d={`${legs}M${a}L${b}${arrow(a, b)}${arrow(b, a)}`} />
      <TagMark at={lerp2D(a, b, 0.5)} turn={out[0] ? -90 : 0} text={text} className="is-size" />
    </>
  );
}

/** Each bend gets the first place along its line that is in view and free. One that finds none waits for a closer look. */
function bendTags(bends: Bend[], isFirst: (bend: Bend) => boolean, paper: Paper): Tag[] {
  const taken: Bounds[] = [];
  const inTurn = [...bends.entries()].sort(([, a], [, b]) => Number(isFirst(b)) - Number(isFirst(a)));
  return inTurn.flatMap(([index, bend]) => {
    const [start, end] = bend.line.map((point) => paper.project(point));
    // A label that reached past the bend's ends would hide its reliefs.
    const full = `${bendName(index)} ${turnInWords(bend)}`;
    const text = tagWidth(full) < distance2D(start, end) - 8 ? full : turnInBrief(bend);
    const slant = Math.atan2(end[1] - start[1], end[0] - start[0]);
    const [cos, sin, width] = [Math.abs(Math.cos(slant)), Math.abs(Math.sin(slant)), tagWidth(text)];
    const [wide, high] = [(width * cos + TAG_HEIGHT * sin) / 2, (width * sin + TAG_HEIGHT * cos) / 2];
    const boxAt = ([x, y]: Vec2): Bounds => [x - wide, y - high, x + wide, y + high];
    const spans = bend.spans.toSorted((a, b) => distance2D(...b) - distance2D(...a));
    const at = spans
      .flatMap(([from, to]) => [0.5, 0.25, 0.75, 0.12, 0.88].map((share) => lerp2D(from, to, share)))
      .filter((point) => paper.shows(point))
      .map((point) => paper.project(point))
      .find((pixel) => !taken.some((box) => overlap(box, boxAt(pixel))));
    if (!at || distance2D(start, end) < 0.75 * width) return [];
    taken.push(boxAt(at));
    // Text reads from the bottom or from the right, as on a drawing.
    return [{ at, turn: ((degrees(slant) + 271) % 180) - 91, text, className: `is-${bend.direction}` }];
  });
}

/** What is written on the flat. It is laid out in pixels, so that it keeps its size. */
export function Notes({ pattern, paper }: { pattern: FlatPattern; paper: Paper }) {
  const { size, bends, problems } = pattern;
  const units = useUnits();
  const isSelected = within(useSelection(({ selected }) => selected));
  const [corner, right, top] = [paper.project([0, 0]), paper.project([size[0], 0]), paper.project([0, size[1]])];
  const [length, width] = size.map((side) => `${roughLength(side, units)} ${units}`);
  const tags = bendTags(bends, isSelected, paper);
  return (
    <g className="flat-notes">
      {isLaidOut(pattern) && (
        <>
          <Size from={corner} to={right} out={[0, 1]} text={length} />
          <Size from={corner} to={top} out={[-1, 0]} text={width} />
        </>
      )}
      {tags.map((tag) => (
        <TagMark key={tag.at.join()} {...tag} />
      ))}
      {[...problems.entries()].map(
        ([index, { flatPoint }]) =>
          flatPoint && <ProblemMark key={index} at={paper.project(flatPoint)} index={index} />,
      )}
    </g>
  );
}
