import type { ReactNode } from "react";
import { COST_KINDS, KINDS } from "../../core/planning/quote";
import {
  assumptionsOf,
  gapsInWords,
  gapsOf,
  isOfSets,
  priceInWords,
  quantityInWords,
  sourcesInWords,
} from "../../core/planning/quoting/notes";
import type { Line, Quote } from "../../core/planning/quoting/order";
import { moneyInWords } from "../../core/planning/wording";
import "./quote.css";

const Covered = (line: Line) => (
  <span className={line.gaps.length > 0 ? "warning" : undefined} title={[line.coverage, ...line.gaps].join("\n")}>
    {[line.covered, gapsInWords(line)].filter(Boolean).join(", ")}
  </span>
);

function Heads({ heads }: { heads: string[] }) {
  return (
    <thead>
      <tr>
        {heads.map((head) => (
          <th key={head}>{head}</th>
        ))}
      </tr>
    </thead>
  );
}

function Breakdown({ line, currency }: { line: Line; currency: string }) {
  return (
    <table aria-label={`Unit prices of ${line.name}`}>
      <Heads heads={["Pieces", ...Object.values(COST_KINDS), `${currency} each`, "Covered"]} />
      <tbody>
        {line.prices.map((price) => (
          <tr key={price.quantity}>
            <td>{price.pieces}</td>
            {KINDS.map((kind) => (
              <td key={kind}>{moneyInWords(price[kind])}</td>
            ))}
            <td>
              <strong>{priceInWords(price.unit, line)}</strong>
            </td>
            <td>
              <Covered {...line} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface QuoteBodyProps {
  quote: Quote;
  /** What can be done to a line. */
  actionsOn?(line: Line): ReactNode;
  /** Stands in place of the name of its material. */
  materialOf?(line: Line): ReactNode;
}

function Lines({ quote, actionsOn, materialOf = ({ material }) => material }: QuoteBodyProps) {
  const { lines, quantities, totals, currency } = quote;
  return (
    <table aria-label="Parts of the quote">
      <Heads
        heads={[
          `Part, ${currency} a piece`,
          "Material",
          "In a set",
          "Covered",
          ...quantities.map((quantity) => quantityInWords(quote, quantity)),
          "",
        ]}
      />
      <tbody>
        {lines.map((line) => (
          <tr key={line.number}>
            <td title={sourcesInWords(quote, line)}>
              {line.number}. {line.name}
            </td>
            <td>{materialOf(line)}</td>
            <td>{line.count}</td>
            <td>
              <Covered {...line} />
            </td>
            {line.prices.map(({ quantity, unit }) => (
              <td key={quantity}>{priceInWords(unit, line)}</td>
            ))}
            <td>{actionsOn?.(line)}</td>
          </tr>
        ))}
        <tr className="quote-total">
          <td colSpan={4}>The whole order</td>
          {quantities.map((quantity, i) => (
            <td key={quantity}>{priceInWords(totals[i], ...lines)}</td>
          ))}
          <td />
        </tr>
      </tbody>
    </table>
  );
}

function Notes({ title, texts, className }: { title: string; texts: string[]; className?: string }) {
  if (texts.length === 0) return null;
  return (
    <section aria-label={title} className={className}>
      <h4>{title}</h4>
      <ul>
        {[...new Set(texts)].map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </section>
  );
}

/** Unit prices for some quantities, with what they rest on. */
export function QuoteBody(props: QuoteBodyProps) {
  const { quote } = props;
  const { lines, currency } = quote;
  const isOfOne = lines.length === 1 && !isOfSets(quote);
  return (
    <>
      {isOfOne ? <Breakdown line={lines[0]} currency={currency} /> : <Lines {...props} />}
      <Notes title="Changes that no longer apply" texts={quote.lost} className="warning" />
      <div className="plan-columns">
        <Notes title="Assumptions" texts={assumptionsOf(quote)} />
        <Notes title="Not covered" texts={gapsOf(quote)} />
      </div>
      {!isOfOne &&
        lines.map((line) => (
          <details key={line.number}>
            <summary>
              Costs of {line.number}. {line.name}
            </summary>
            <Breakdown line={line} currency={currency} />
          </details>
        ))}
    </>
  );
}
