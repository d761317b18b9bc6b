import { lazy, type ReactNode } from "react";
import { useDisplay } from "../state/display";
import { CommandButton } from "../ui/buttons";
import { Guarded } from "../ui/Guarded";
import { FailedScreen } from "../ui/Notices";
import type { Workspace } from "../ui/workspace";
import { generator, generatorMenu, leaveGenerator, openGrammar, samples } from "./commands";
import { GENERATOR_FILE_NAME, mayLeaveGenerator, openInGenerator, roleOf } from "./files";
import { SCREEN, useGenerator } from "./store";

const GeneratorScreen = lazy(() => import("./GeneratorScreen"));

function Screen({ children }: { children: ReactNode }) {
  if (!useDisplay(({ screen }) => screen === SCREEN)) return children;
  const fallback = (
    <FailedScreen>
      <CommandButton command={leaveGenerator} labelled />
    </FailedScreen>
  );
  return (
    <Guarded showing={SCREEN} fallback={fallback}>
      <GeneratorScreen />
    </Guarded>
  );
}

export const generate: Workspace = {
  name: "generate",
  stores: [useGenerator],
  menus: { Generate: generatorMenu },
  newMenu: [[generator]],
  startChoices: { title: "Generate from a grammar", commands: [...samples, openGrammar] },
  takeovers: { window: Screen },
  openGiven({ files, inFolders }) {
    if (files.length > 1 && !inFolders && files.every(({ path }) => GENERATOR_FILE_NAME.test(path)))
      return openInGenerator(Promise.all(files.map(({ open }) => open())));
  },
  fileTaker: {
    accepts: (file) => roleOf(file) !== undefined,
    open: (file) => openInGenerator(Promise.resolve([file])),
  },
  mayClose: mayLeaveGenerator,
};
