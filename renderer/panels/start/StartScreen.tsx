import { Box } from "lucide-react";
import logo from "../../../assets/icons/facetree.svg";
import { open, openPart } from "../../commands/file";
import { inWords } from "../../features/wording";
import "./start.css";

const FILES = import.meta.glob<string>("../../../samples/*.step", { query: "?url", import: "default", eager: true });
/** Made by scripts/pictures.ts. A sample without one gets an icon. */
const PICTURES = import.meta.glob<string>("../../../assets/icons/samples/*.png", { import: "default", eager: true });

const stemOf = (path: string) => path.replace(/^.*\/|\.\w+$/g, "");

const SAMPLES = Object.entries(FILES).map(([path, url]) => ({
  stem: stemOf(path),
  url,
  picture: Object.entries(PICTURES).find(([picture]) => stemOf(picture) === stemOf(path))?.[1],
}));

async function fetchSample(name: string, url: string) {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name}: the sample cannot be fetched; start Facetree again`);
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

export function StartScreen() {
  return (
    <div className="start">
      <div>
        <div className="start-drop">
          <img src={logo} alt="" />
          <h1>Drop a part here to see its features</h1>
          <p className="faint">STEP (AP203, AP214, AP242) or TEC-REP. Nothing leaves this computer.</p>
          <button type="button" className="start-open" onClick={open.run}>
            Open a file…
          </button>
        </div>
        <h2>Or try a sample</h2>
        <ul className="samples" aria-label="Samples">
          {SAMPLES.map(({ stem, url, picture }) => (
            <li key={stem}>
              <button type="button" onClick={() => openPart(fetchSample(`${stem}.step`, url))}>
                {picture ? <img src={picture} alt="" /> : <Box />}
                {inWords(stem)}
              </button>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
