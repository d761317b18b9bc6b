import { type ReactNode, useMemo, useState } from "react";
import type { PatchDetails } from "../../../core/teaching/workbench/recording";
import { hoverProps } from "../../state/selection";
import { Segments } from "../../ui/choosers";
import { Facts, Group, Heading } from "../../ui/facts";
import { useAnswer } from "../../ui/useAnswer";
import { Branch } from "../workbench/Branch";
import { useBench } from "../workbench/bench";
import { facesInWords, SourceLink } from "../workbench/parts";
import { recorder, showPatch, useTracing } from "./tracing";

const MAX_PARTS = 200;

function useDetails(id: number | undefined): PatchDetails | undefined {
  return useAnswer(useMemo(() => (id ? () => recorder.run("patch", id) : undefined), [id])).result;
}

function PartsOf({ id, depth }: { id: number; depth: number }) {
  const details = useDetails(id);
  return details && <Parts details={details} depth={depth} />;
}

function Parts({ details: { parts, missing }, depth }: { details: PatchDetails; depth: number }) {
  const ruleOf = useTracing((tracing) => tracing.log?.ruleOf);
  const shown = parts.slice(0, MAX_PARTS);
  return (
    <>
      {shown.map(({ role, id, sort, faces }) => {
        const row = (
          <button
            type="button"
            className="inspector-row"
            title={`Patch ${id}`}
            onClick={() => showPatch(id)}
            {...hoverProps({ faces: [...faces] })}
          >
            <span>{role.toLowerCase()}</span>
            <code className="grow clipped">{sort}</code>
            <span className="faint">{facesInWords(faces)}</span>
          </button>
        );
        return (
          <Branch key={`${role} ${id} ${faces[0]}`} name={`patch ${id}`} row={row} open={depth < 2 && parts.length < 4}>
            {id > 0 && ruleOf?.[id] !== -1 && <PartsOf id={id} depth={depth + 1} />}
          </Branch>
        );
      })}
      {parts.length > shown.length && <p className="faint">and {parts.length - shown.length} more</p>}
      {missing.map((role) => (
        <Branch
          key={role}
          name={role}
          row={<span className="inspector-row faint">{role.toLowerCase()}: not yet filled</span>}
        />
      ))}
    </>
  );
}

function PatchView() {
  const details = useDetails(useTracing((tracing) => tracing.patch));
  const grammar = useBench((bench) => bench.grammar);
  if (!details) return <p className="empty">Choose an action or a parse to see its patch, here and in 3D.</p>;
  const { id, sort, rule, faces, attributes, missing } = details;
  const kind = !rule ? "input node" : missing.length > 0 ? "partial" : "complete";
  return (
    <>
      <Heading title={sort} subtitle={`Patch ${id} · ${kind} · ${facesInWords(faces)}`} />
      {rule && (
        <Group title="Roles">
          <Parts details={details} depth={0} />
          <p className="rule">
            <span className="faint">Rule</span> <SourceLink place={rule} grammar={grammar} />
          </p>
        </Group>
      )}
      <Facts title="Attributes" facts={attributes} />
    </>
  );
}

const VIEWS = ["Patch", "Inspector"] as const;

export default function TracerSide({ inspector }: { inspector: ReactNode }) {
  const [view, setView] = useState<(typeof VIEWS)[number]>("Patch");
  return (
    <>
      <Segments label="Beside the tracer" names={VIEWS} chosen={view} onChoose={setView} />
      {view === "Inspector" ? (
        inspector
      ) : (
        <section className="inspector" aria-label="Patch">
          <PatchView />
        </section>
      )}
    </>
  );
}
