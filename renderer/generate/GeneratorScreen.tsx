import { BookOpen, Download, Rotate3d } from "lucide-react";
import { Brand } from "../ui/Brand";
import { CommandButton } from "../ui/buttons";
import { Segments } from "../ui/choosers";
import { useCommand } from "../ui/command";
import { MenuButton } from "../ui/menus";
import { Notices } from "../ui/Notices";
import { Sidebar } from "../ui/Sidebar";
import { Tip } from "../ui/Tip";
import * as view from "../ui/view/commands";
import { counted } from "../ui/wording";
import { AnchorDialog } from "./AnchorDialog";
import * as commands from "./commands";
import { DataSetDialog } from "./DataSetDialog";
import { DerivationTree } from "./DerivationTree";
import { GrammarTab } from "./GrammarTab";
import { ModelViewport } from "./ModelViewport";
import { NodeDetails } from "./NodeDetails";
import { PrototypeTab } from "./PrototypeTab";
import { Parameters, SeedBar } from "./Settings";
import { isGeomUnsaved, isGrammarUnsaved, TABS, useGenerator } from "./store";
import { WordTab } from "./WordTab";
import "./generate.css";

function GeneratorBar() {
  const { openAsWorkpiece } = commands;
  const { enabled } = useCommand(openAsWorkpiece);
  const isWorkpiece = useGenerator(({ tree }) => tree?.grammar.isWorkpiece);
  return (
    <header className="toolbar" role="toolbar" aria-label="Generator">
      <Brand />
      <div className="tool-group">
        <CommandButton command={commands.leaveGenerator} labelled />
      </div>
      <div className="tool-group">
        <MenuButton label="Sample grammars" sections={[commands.samples]} enabled>
          <BookOpen />
          <span>Samples</span>
        </MenuButton>
        <CommandButton command={commands.openGrammar} />
        <CommandButton command={commands.save} />
        <MenuButton label="Save the model, the tree or the word" sections={commands.exports} enabled>
          <Download />
          <span>Export</span>
        </MenuButton>
      </div>
      <div className="tool-group">
        <MenuButton label="Standard views" sections={[[view.homeView], view.standardViews]} enabled>
          <Rotate3d role="img" aria-label="Views" />
        </MenuButton>
        {[view.fit, commands.zoomToNode, view.edges, view.perspective].map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
      </div>
      <span className="grow" />
      {isWorkpiece && (
        <Tip label={openAsWorkpiece.label} hint={openAsWorkpiece.hint}>
          <button type="button" className="button primary" disabled={!enabled} onClick={openAsWorkpiece.run}>
            {openAsWorkpiece.label}
          </button>
        </Tip>
      )}
      <div className="tool-group">
        <CommandButton command={view.darkTheme} />
        <CommandButton command={view.help} />
      </div>
    </header>
  );
}

function GeneratorStatus() {
  const state = useGenerator();
  const { recipe, tree, model, shown, busy, hovered } = state;
  const outcome = shown.faults.length > 0 ? counted(shown.faults.length, "error") : shown.misfit && "No parse";
  const facts = !outcome && [
    recipe?.word ? "parsed" : `seed ${recipe?.seed}`,
    tree && counted(tree.parents.length, "symbol"),
    model && counted(model.faces.length, "face"),
  ];
  const pointed = hovered === undefined ? undefined : tree?.grammar.symbols[tree.symbols[hovered]]?.name;
  return (
    <footer className="status-bar">
      <span role="status" className={`state ${busy ? "working" : outcome ? "failed" : "ready"}`}>
        {[busy ? "Deriving" : (outcome ?? "Ready"), recipe?.file, ...((!busy && facts) || [])]
          .filter(Boolean)
          .join(" · ")}
      </span>
      {(isGrammarUnsaved(state) || isGeomUnsaved(state)) && <span>Not saved</span>}
      <span className="grow clipped pointed">{pointed ?? "Drag to orbit · Shift-drag to pan · Scroll to zoom"}</span>
    </footer>
  );
}

/** Takes the place of the whole window's content. The open part waits behind it. */
export default function GeneratorScreen() {
  const tab = useGenerator((state) => state.tab);
  const { key } = useGenerator((state) => state.subject);
  const dialog = useGenerator((state) => state.dialog);
  return (
    <>
      <GeneratorBar />
      <main className="generator">
        <Sidebar side="left" firstWidth={Math.min(560, Math.round(window.innerWidth * 0.35))}>
          <div className="bench-bar">
            <Segments
              label="Generator"
              names={TABS}
              chosen={tab}
              onChoose={(chosen) => useGenerator.setState({ tab: chosen })}
            />
          </div>
          <GrammarTab key={key} hidden={tab !== "Grammar"} />
          {tab === "Prototypes" && <PrototypeTab />}
          {tab === "Word" && <WordTab />}
        </Sidebar>
        <div className="centre">
          <SeedBar />
          <ModelViewport />
        </div>
        <Sidebar side="right" firstWidth={288}>
          <Parameters />
          <DerivationTree />
          <NodeDetails />
        </Sidebar>
        <Notices />
      </main>
      <GeneratorStatus />
      {dialog === "anchor" && <AnchorDialog />}
      {dialog === "data-set" && <DataSetDialog />}
    </>
  );
}
