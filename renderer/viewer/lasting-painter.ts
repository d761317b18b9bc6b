import type { View } from "./camera";
import type { MeshGeometry } from "./geometry";
import { Painter } from "./painter";

/** In the order in which they are given to the painter: styles apply to the part's meshes. */
const SETTINGS = ["look", "part", "section", "styles", "preview", "volumes", "ghosts"] as const;
type Setting = (typeof SETTINGS)[number];

/**
 * A painter that outlives its WebGL context, which a driver's reset or the computer's sleep can take at any time. Without
 * one, the painter can make nothing, so settings are noted, and take effect with the next frame that can be drawn.
 */
export class LastingPainter {
  private painter: Painter | undefined;
  private readonly settings = new Map<Setting, (painter: Painter) => void>();
  private readonly pending = new Set<Setting>();
  private readonly listening = new AbortController();

  constructor(canvas: HTMLCanvasElement, onRestored: () => void) {
    this.painter = new Painter(canvas);
    const { signal } = this.listening;
    const lose = (event: Event) => {
      // This asks the browser to give the context back.
      event.preventDefault();
      this.painter?.dispose();
      this.painter = undefined;
    };
    const restore = () => {
      this.painter = new Painter(canvas);
      for (const name of SETTINGS) this.pending.add(name);
      onRestored();
    };
    canvas.addEventListener("webglcontextlost", lose, { signal });
    canvas.addEventListener("webglcontextrestored", restore, { signal });
  }

  set(name: Setting, apply: (painter: Painter) => void): void {
    this.settings.set(name, apply);
    this.pending.add(name);
  }

  /** False if another frame is needed. */
  draw(view: View, geometry: MeshGeometry): boolean {
    const { painter } = this;
    try {
      if (!painter || painter.isLost) return true;
      for (const name of SETTINGS) if (this.pending.delete(name)) this.settings.get(name)?.(painter);
      return painter.draw(view, geometry);
    } catch (error) {
      if (painter?.isLost) return true;
      throw error;
    }
  }

  dispose(): void {
    this.listening.abort();
    this.painter?.dispose();
  }
}
