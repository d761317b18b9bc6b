import * as Context from "@radix-ui/react-context-menu";
import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { Check, ChevronDown } from "lucide-react";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { type Command, useCommand } from "./command";
import { Shortcut, Tip } from "./Tip";

type Kit = typeof Dropdown | typeof Context;

function Item({ kit, command }: { kit: Kit; command: Command }) {
  const { enabled, checked } = useCommand(command);
  const Icon = checked ? Check : command.icon;
  const props = {
    className: "menu-item",
    title: command.hint,
    disabled: !enabled,
    onSelect: () => command.run(),
    children: (
      <>
        <span className="menu-icon">{Icon && <Icon />}</span>
        <span className="grow">{command.label}</span>
        <Shortcut keys={command.shortcut} />
      </>
    ),
  };
  return checked === undefined ? <kit.Item {...props} /> : <kit.CheckboxItem checked={checked} {...props} />;
}

/** Given as a function, they are worked out only when the menu opens. */
export type Sections = Command[][] | (() => Command[][]);

function Items({ kit, sections }: { kit: Kit; sections: Sections }) {
  return (typeof sections === "function" ? sections() : sections)
    .filter(({ length }) => length > 0)
    .map((commands, index) => (
      <Fragment key={commands[0].id}>
        {index > 0 && <kit.Separator className="menu-separator" />}
        {commands.map((command) => (
          <Item key={command.id} kit={kit} command={command} />
        ))}
      </Fragment>
    ));
}

/** A closing menu hands the focus back, which must not take it from a form that its command has opened. */
function leaveFocusIfTaken(event: Event): void {
  if (document.activeElement?.closest("form")) event.preventDefault();
}

interface MenuButtonProps {
  /** For the tooltip. */
  label: string;
  sections: Command[][];
  enabled: boolean;
  children: ReactNode;
}

// Neither menu is modal: a modal one adds a style sheet, which the page's policy forbids.
export function MenuButton({ label, sections, enabled, children }: MenuButtonProps) {
  return (
    <Dropdown.Root modal={false}>
      <Tip label={label}>
        <Dropdown.Trigger className="tool" disabled={!enabled}>
          {children}
          <ChevronDown className="caret" />
        </Dropdown.Trigger>
      </Tip>
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          onCloseAutoFocus={leaveFocusIfTaken}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          <Items kit={Dropdown} sections={sections} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

export function ContextMenu({ sections, children }: { sections: Sections; children: ReactElement }) {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal>
        <Context.Content className="menu" onCloseAutoFocus={leaveFocusIfTaken}>
          <Items kit={Context} sections={sections} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

interface MenuAtProps {
  /** In the nearest positioned ancestor. */
  pixel: readonly [number, number];
  label: string;
  sections: Sections;
  onClose(): void;
  /** What gets the focus back. */
  owner: HTMLElement | null;
}

/** An open menu, for a place where the right button also drags. */
export function MenuAt({ pixel: [left, top], label, sections, onClose, owner }: MenuAtProps) {
  return (
    <Dropdown.Root modal={false} open onOpenChange={onClose}>
      <Dropdown.Trigger aria-label={label} tabIndex={-1} style={{ position: "absolute", left, top, padding: 0 }} />
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          align="start"
          side="right"
          collisionPadding={8}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) owner?.focus();
          }}
        >
          <Items kit={Dropdown} sections={sections} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
