import { useMemo } from "react";
import { type Fact, Facts } from "../ui/facts";
import { useAnswer } from "../ui/useAnswer";
import { formatNumber, inWords } from "../ui/wording";
import { background } from "./background";
import { selectNode, showLine, useGenerator } from "./store";

function written(value: number | number[] | string | undefined) {
  if (value === undefined) return <span className="faint">unknown</span>;
  if (typeof value === "string") return value;
  const numbers = [value].flat().map((number) => formatNumber(number));
  if (numbers.length !== 16) return numbers.join(", ");
  // A transformation's last row is always the same.
  const cells = numbers.slice(12).join() === "0,0,0,1" ? numbers.slice(0, 12) : numbers;
  return (
    <span className="matrix">
      {[...cells.keys()].map((cell) => (
        <span key={cell}>{cells[cell]} </span>
      ))}
    </span>
  );
}

export function NodeDetails() {
  const tree = useGenerator((state) => state.tree);
  const derived = useGenerator((state) => state.derived);
  const node = useGenerator((state) => state.selected);
  const model = useGenerator((state) => state.model);
  const ask = useMemo(
    () => (derived && node !== undefined ? () => background("attributes", derived, node) : undefined),
    [derived, node],
  );
  const { result: attributes = [] } = useAnswer(ask);
  if (!tree) return null;
  if (node === undefined)
    return <p className="empty node-details">Select a node, or a part of the model, to see its attributes.</p>;

  const nameOf = (id: number) => tree.grammar.symbols[tree.symbols[id]].name;
  const [rule, parent] = [tree.grammar.rules[tree.rules[node]], tree.parents[node]];
  const link = (text: string, title: string, run: () => void) => (
    <button type="button" className="link" title={title} onClick={run}>
      {text}
    </button>
  );
  const labels = [...new Set(model?.faces.flatMap((face) => (face.node === node ? inWords(face.label.name) : [])))];
  const facts: Fact[] = [];
  if (rule) facts.push(["Rule", link(rule.name, "Show in the editor", () => showLine(rule.line ?? 1))]);
  if (parent >= 0) facts.push(["Parent", link(nameOf(parent), "Select it", () => selectNode(parent))]);
  if (labels.length > 0) facts.push(["Labels", labels.join(", ")]);
  return (
    <section className="inspector node-details" aria-label="Node">
      <Facts title={nameOf(node)} facts={facts} />
      <Facts title="Attributes" facts={attributes.map(({ name, value }) => [name, written(value)])} />
    </section>
  );
}
