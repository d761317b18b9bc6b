interface SegmentsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  chosen: Name;
  onChoose(name: NoInfer<Name>): void;
}

export function Segments<Name extends string>({ label, names, chosen, onChoose }: SegmentsProps<Name>) {
  return (
    <div className="segments" role="tablist" aria-label={label}>
      {names.map((name) => (
        <button key={name} type="button" role="tab" aria-selected={name === chosen} onClick={() => onChoose(name)}>
          {name}
        </button>
      ))}
    </div>
  );
}

interface ChooserProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, text: string])[];
  onChoose(value: Value): void;
}

export function Chooser<Value>({ label, value, options, onChoose }: ChooserProps<Value>) {
  const chosen = Math.max(
    0,
    options.findIndex(([other]) => other === value),
  );
  return (
    <select
      className="entry"
      aria-label={label}
      title={label}
      value={chosen}
      onChange={({ target }) => onChoose(options[Number(target.value)][0])}
    >
      {options.map(([other, text], index) => (
        <option key={String(other)} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}
