import { Eraser } from "lucide-react";
import { Fragment } from "react";
import { sameName } from "../../core/expression/parameters";
import { DEFAULT_COLOUR } from "../../core/generation/instancer/colour";
import { type Mapping, mappingOf } from "../../core/generation/instancer/geom";
import type { Parameter } from "../../core/generation/instancer/prototype";
import type { LoadedGeom } from "../../core/workflow/generator/service";
import type { SymbolView } from "../../core/workflow/generator/views";
import { CommandButton, ToolButton } from "../ui/buttons";
import { Chooser } from "../ui/choosers";
import { geomFiles } from "./commands";
import { shownGrammar, useGenerator } from "./store";

function setMapping(symbol: string, mapping: Omit<Mapping, "symbol"> | undefined): void {
  const { loaded } = useGenerator.getState();
  if (!loaded) return;
  const old = mappingOf(loaded.geom, { name: symbol, terminal: false }, shownGrammar()?.symbols ?? []);
  const others = loaded.geom.mappings.filter((other) => other !== old);
  const mappings = mapping ? [...others, { ...mapping, symbol }] : others;
  useGenerator.setState({ loaded: { ...loaded, geom: { ...loaded.geom, mappings } } });
}

interface BindingProps {
  symbol: SymbolView;
  mapping: Mapping;
  parameter: Parameter;
}

function Binding({ symbol, mapping, parameter: { name, attribute, hasDefault } }: BindingProps) {
  const own = symbol.attributes.find((other) => sameName(other, attribute));
  const others = mapping.bindings.filter(({ parameter }) => parameter !== name);
  const bound = mapping.bindings.find(({ parameter }) => parameter === name)?.attribute ?? "";
  const options = symbol.attributes.filter((other) => other !== own && !sameName(other, "ref"));
  const bind = (chosen: string) =>
    setMapping(symbol.name, {
      ...mapping,
      bindings: chosen ? [...others, { parameter: name, attribute: chosen }] : others,
    });
  return (
    <div className="field">
      <span className="faint clipped">{name}</span>
      <Chooser
        label={`Attribute for the ${name} of ${symbol.name}`}
        value={options.find((other) => sameName(other, bound)) ?? ""}
        options={[
          ["", own ?? (hasDefault ? "(its default)" : "(none)")],
          ...options.map((other) => [other, other] as const),
        ]}
        onChoose={bind}
      />
    </div>
  );
}

function SymbolRow({ symbol, loaded }: { symbol: SymbolView; loaded: LoadedGeom }) {
  const { name, terminal } = symbol;
  const mapping = mappingOf(loaded.geom, symbol, shownGrammar()?.symbols ?? []);
  const parameters = loaded.parameters.get(mapping?.prototype ?? "") ?? [];
  const prototypes = [...loaded.parameters.keys()].sort().map((prototype) => [prototype, prototype] as const);
  const unmapped = terminal && mapping ? [] : [[undefined, terminal ? "(not mapped)" : "(its children)"] as const];
  const choose = (prototype: string | undefined) =>
    setMapping(name, prototype === undefined ? undefined : { prototype, colour: mapping?.colour, bindings: [] });
  return (
    <tr>
      <th scope="row">
        {mapping && parameters.length > 0 ? (
          <details>
            <summary title="Which attribute gives each parameter its value">{name}</summary>
            {parameters.map((parameter) => (
              <Binding key={parameter.name} symbol={symbol} mapping={mapping} parameter={parameter} />
            ))}
          </details>
        ) : (
          <span className="plain">{name}</span>
        )}
      </th>
      <td>
        <Chooser
          label={`Prototype of ${name}`}
          value={mapping?.prototype}
          options={[...unmapped, ["", "(nothing)"], ...prototypes]}
          onChoose={choose}
        />
      </td>
      <td>
        {mapping?.prototype && (
          <span className="actions">
            <input
              type="color"
              aria-label={`Colour of ${name}`}
              title={mapping.colour ?? "The prototype's own colours"}
              data-own={!mapping.colour}
              value={mapping.colour ?? DEFAULT_COLOUR}
              onChange={({ target }) => setMapping(name, { ...mapping, colour: target.value })}
            />
            {mapping.colour && (
              <ToolButton
                label={`Give ${name} the prototype's own colours`}
                icon={Eraser}
                run={() => setMapping(name, { ...mapping, colour: undefined })}
              />
            )}
          </span>
        )}
      </td>
    </tr>
  );
}

function Operations({ symbols }: { symbols: SymbolView[] }) {
  return (
    <div className="prototypes">
      <p className="empty">This grammar needs no prototypes: its terminals are the modeller’s operations.</p>
      <table aria-label="Operations">
        <tbody>
          {symbols.map(({ name, operation }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td className="faint">{operation}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function PrototypeTab() {
  const loaded = useGenerator((state) => state.loaded);
  const grammar = useGenerator(shownGrammar);
  if (!loaded || !grammar) return <p className="empty">The symbols are listed here once the grammar has no errors.</p>;
  if (grammar.isWorkpiece) return <Operations symbols={grammar.symbols.filter(({ operation }) => operation)} />;
  return (
    <>
      <div className="bench-bar">
        <strong className="grow clipped geom-name">{loaded.geom.file}</strong>
        {geomFiles.map((command) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
      </div>
      <div className="prototypes">
        <table aria-label="Prototypes">
          <tbody>
            {[true, false].map((terminal) => (
              <Fragment key={String(terminal)}>
                <tr className="heading">
                  <th scope="col">{terminal ? "Terminal" : "Nonterminal"}</th>
                  <th scope="col">{terminal ? "Prototype" : "At a coarser level"}</th>
                  <th scope="col">Colour</th>
                </tr>
                {grammar.symbols
                  .filter((symbol) => symbol.terminal === terminal)
                  .map((symbol) => (
                    <SymbolRow key={symbol.name} symbol={symbol} loaded={loaded} />
                  ))}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
