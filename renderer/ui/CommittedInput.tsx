import { type ComponentProps, useRef, useState } from "react";
import { LONGEST_EXPRESSION } from "../../core/expression/expression";

interface CommittedInputProps extends Omit<ComponentProps<"input">, "value"> {
  text: string;
  /** Gives the reason if the text is refused. */
  commit(text: string): string | undefined;
  onClose?(): void;
}

/** Takes effect on Enter or on leaving, so that no half-typed number moves the sketch. Esc gives up. */
export function CommittedInput({ text, commit, onClose, className = "", ...rest }: CommittedInputProps) {
  const [typed, setTyped] = useState<string>();
  const [fault, setFault] = useState<string>();
  const isPending = useRef(false);

  function close() {
    isPending.current = false;
    setTyped(undefined);
    setFault(undefined);
    onClose?.();
  }

  function finish() {
    const wasPending = isPending.current;
    isPending.current = false;
    const refusal = wasPending && typed !== undefined ? commit(typed) : undefined;
    if (!refusal) return close();
    isPending.current = true;
    setFault(refusal);
  }

  return (
    <>
      <input
        {...rest}
        className={`entry committed ${className}`}
        autoComplete="off"
        spellCheck={false}
        maxLength={LONGEST_EXPRESSION}
        aria-invalid={fault !== undefined}
        value={typed ?? text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => {
          isPending.current = true;
          setTyped(target.value);
        }}
        onBlur={finish}
        onKeyDown={(event) => {
          if (event.key !== "Enter" && event.key !== "Escape") return;
          event.preventDefault();
          event.stopPropagation();
          if (event.key === "Enter") finish();
          else close();
        }}
      />
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}
