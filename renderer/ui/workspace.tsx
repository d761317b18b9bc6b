import { type ComponentType, createContext, type ReactNode, useContext } from "react";
import type { FeatureReport } from "../../core/recognition/report";
import type { PartMesh } from "../../core/tecrep/mesh";
import type { Given } from "../host/folders";
import type { FileTaker } from "../state/opening";
import type { Viewer } from "../viewer/viewer";
import type { Command, Store } from "./command";

/** The places in the window that every workspace may add to, with what a component there is given. */
interface Slots {
  toolbar: object;
  belowToolbar: object;
  leftPanel: object;
  /** Marks on the part, which are left out while it is reshaped. */
  overView: { viewer: Viewer; mesh: PartMesh };
  viewControls: { viewer: Viewer };
  drawerBar: object;
  /** Above the table of the files that were opened together. */
  partsBar: object;
  partDetails: object;
  featureDetails: { feature: FeatureReport };
  likeFeatures: { features: FeatureReport[] };
  /** Before all else that the inspector says of the selection, and after it. */
  selectionLead: object;
  selectionDetails: object;
  dialogs: object;
}

/** The places that hold one thing at a time. */
type Place = "window" | "rightPanel" | "statusHint";

export interface DrawerTab {
  /** The tab is open while `drawer` in the display store is this command's id. */
  command: Command;
  Panel: ComponentType;
  height?: number;
  /** Left out, the tab is always offered. */
  isOffered?(): boolean;
  /** While it is offered, the other tabs are not. */
  alone?: boolean;
}

/** All that a workspace adds to the window. `app/workspaces.ts` lists them. */
export interface Workspace {
  name: string;
  /** Runs once, before the window is shown. */
  start?(): void;
  /** Its own stores that its commands' `enabled` and `checked` read. */
  stores?: Store[];
  /** Sections of commands, by the label of their menu. Only a command in a menu has its key. */
  menus: Record<string, Command[][]>;
  /** Sections for the toolbar's New and Export buttons. */
  newMenu?: Command[][];
  exportMenu?: Command[][];
  /** A group of buttons on the start screen. The first workspace's stands beside the drop area. */
  startChoices?: { title: string; commands: Command[] };
  /** Sections for the right-click menus of the view and the feature tree: what can be done with the selection. */
  selectionMenu?(): Command[][];
  drawerTabs?: DrawerTab[];
  slots?: { [Name in keyof Slots]?: ComponentType<Slots[Name]> };
  /** Each shows something of its own while it needs the place, and otherwise its children. */
  takeovers?: Partial<Record<Place, ComponentType<{ children: ReactNode }>>>;
  /** Opens what was dropped or chosen, if the names say that it is this workspace's. Otherwise it gives undefined. */
  openGiven?(given: Given): Promise<void> | undefined;
  fileTaker?: FileTaker;
  /** Asks about its unsaved work. True if the window may close. */
  mayClose?(): Promise<boolean>;
}

export const Workspaces = createContext<Workspace[]>([]);

/** Gives what all workspaces offer for the selection, at the time of asking. */
export function useSelectionMenu(): () => Command[][] {
  const workspaces = useContext(Workspaces);
  return () => workspaces.flatMap(({ selectionMenu }) => selectionMenu?.() ?? []);
}

/** What all workspaces put into one slot, in their order. */
export function Slot<Name extends keyof Slots>({ name, ...props }: { name: Name } & Slots[Name]) {
  return useContext(Workspaces).map(({ name: key, slots }) => {
    const Part = slots?.[name] as ComponentType<object> | undefined;
    return Part && <Part key={key} {...props} />;
  });
}

/** Shows its children unless a workspace takes the place. Of two that want it, the earlier one gets it. */
export function Takeover({ of, children }: { of: Place; children: ReactNode }) {
  return useContext(Workspaces).reduceRight((inner, { takeovers }) => {
    const Outer = takeovers?.[of];
    return Outer ? <Outer>{inner}</Outer> : inner;
  }, children);
}
