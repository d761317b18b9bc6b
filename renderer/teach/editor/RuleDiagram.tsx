import type { RuleEntry } from "../../../core/teaching/workbench/grammar-index";
import "./rule-diagram.css";

const [WIDTH, BOX, ROW, HEIGHT] = [292, 176, 34, 26];

const EDGE_NAMES = { nr: "Neighbour", "no-nr": "Not a neighbour", ov: "Overlap", derived: "Computed from" };
type EdgeKind = keyof typeof EDGE_NAMES;

const clipped = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** The roles from the top down in the order in which they are filled, with an arc for each path constraint. */
export function RuleDiagram({ rule: { sort, roles, edges }, line }: { rule: RuleEntry; line: number }) {
  const current = roles.filter((role) => role.line <= line).length - 1;
  const longest = Math.max(2, ...edges.map(({ from, to }) => to - from));
  const middle = (role: number) => role * ROW + HEIGHT / 2 + 4;
  const arcs = edges.map((edge, key) => {
    const { from, to } = edge;
    const twins = edges.slice(0, key).filter((other) => other.from === from && other.to === to).length;
    const reach = 1.3 * (12 * twins + ((WIDTH - BOX - 20) * (to - from)) / longest);
    const [top, bottom] = [middle(from) + 3, middle(to) - 3];
    return { ...edge, key, path: `M${BOX} ${top}C${BOX + reach} ${top} ${BOX + reach} ${bottom} ${BOX} ${bottom}` };
  });
  const kinds = (Object.keys(EDGE_NAMES) as EdgeKind[]).filter(
    (kind) => kind !== "derived" || edges.some((edge) => edge.kind === kind),
  );
  return (
    <div className="rule-diagram">
      <svg role="img" aria-label={`Diagram of ${sort}`} width={WIDTH} height={roles.length * ROW}>
        {arcs.map(({ key, kind, form, path, from, to }) => (
          <path
            key={key}
            d={path}
            className={`arc ${kind} ${current < 0 || from === current || to === current ? "" : "far"}`}
          >
            <title>{form}</title>
          </path>
        ))}
        {roles.map(({ label, sort: own = "each", kind }, index) => (
          <g
            key={label}
            className={`${kind} ${index === current ? "current" : ""}`}
            transform={`translate(1 ${index * ROW + 4})`}
          >
            <title>{`${kind === "collection" ? "collect " : ""}${own} ${label}`}</title>
            {kind === "collection" && <rect x={3} y={-3} width={BOX - 7} height={HEIGHT} rx={5} />}
            <rect width={BOX - 1} height={HEIGHT} rx={5} />
            <text x={9} y={17}>
              {clipped(label.toLowerCase(), 14)}
            </text>
            <text x={BOX - 9} y={17} className="sort">
              {clipped(own, 23 - Math.min(14, label.length))}
            </text>
          </g>
        ))}
      </svg>
      <p className="arc-legend faint">
        {kinds.map((kind) => (
          <span key={kind}>
            <svg width={18} height={8} aria-hidden="true">
              <path d="M0 4H18" className={`arc ${kind}`} />
            </svg>
            {EDGE_NAMES[kind]}
          </span>
        ))}
      </p>
    </div>
  );
}
