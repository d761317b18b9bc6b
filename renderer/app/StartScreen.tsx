import { Box } from "lucide-react";
import logo from "../../assets/icons/facetree.svg";
import { fetchShipped } from "../host/read-file";
import { openPart } from "../state/opening";
import { useSaving } from "../state/saving";
import type { Command } from "../ui/command";
import { inWords } from "../ui/wording";
import { recentFiles } from "./file";
import { open, openFolder } from "./opening";
import { WORKSPACES } from "./workspaces";
import "./start.css";

const FILES = import.meta.glob<string>("../../samples/*.{step,facetree}", {
  query: "?url",
  import: "default",
  eager: true,
});
/** Made by scripts/pictures.ts. A sample without one gets an icon. */
const PICTURES = import.meta.glob<string>("../../assets/icons/samples/*.webp", { import: "default", eager: true });

const stemOf = (path: string) => path.replace(/^.*\/|\.\w+$/g, "");

const SAMPLES = Object.entries(FILES).map(([path, url]) => ({
  name: path.replace(/^.*\//, ""),
  title: inWords(stemOf(path)).replace(/^(U|Multi) /, "$1-"),
  url,
  picture: Object.entries(PICTURES).find(([picture]) => stemOf(picture) === stemOf(path))?.[1],
}));

const samplesIn = (ending: string) =>
  SAMPLES.filter(({ name }) => name.endsWith(ending)).map((sample) => ({
    ...sample,
    run: () => openPart(fetchShipped(sample.name, sample.url)),
  }));

const [firstChoices, ...otherChoices] = WORKSPACES.flatMap(({ startChoices }) => startChoices ?? []);

function Choices({ title, className, commands }: { title: string; className: string; commands: Command[] }) {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      <div className={className}>
        {commands.map(({ id, label, hint, icon: Icon, run }) => (
          <button key={id} type="button" title={hint} onClick={run}>
            {Icon && <Icon />}
            <span className="clipped">{label}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function StartScreen() {
  const hasRecent = useSaving(({ recent }) => recent).length > 0;
  return (
    <div className="start">
      <div>
        <div className="start-ways">
          <div className="start-drop">
            <img src={logo} alt="" />
            <h1>Drop a part here to see its features</h1>
            <p className="faint">
              STEP (AP203, AP214, AP242) or TEC-REP, one file or many. Nothing leaves this computer.
            </p>
            <div className="actions">
              <button type="button" className="button primary" onClick={open.run}>
                Open a file…
              </button>
              <button type="button" className="button" onClick={openFolder.run}>
                Open a folder…
              </button>
            </div>
            <p className="faint start-steps">
              Or try
              {samplesIn(".step").map(({ name, run }) => (
                <button key={name} type="button" className="link" onClick={run}>
                  {name}
                </button>
              ))}
            </p>
          </div>
          <Choices {...firstChoices} className="start-new" />
        </div>
        {hasRecent && <Choices title="Recent files" className="start-recent" commands={recentFiles()} />}
        <h2>Samples, with their history</h2>
        <ul className="samples" aria-label="Samples">
          {samplesIn(".facetree").map(({ name, title, picture, run }) => (
            <li key={name}>
              <button type="button" onClick={run}>
                {picture ? <img src={picture} alt="" /> : <Box />}
                {title}
              </button>
            </li>
          ))}
        </ul>
        {otherChoices.map((choices) => (
          <Choices key={choices.title} {...choices} className="start-recent" />
        ))}
      </div>
    </div>
  );
}
