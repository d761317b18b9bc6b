import type { View } from "./camera";
import type { MeshGeometry } from "./geometry";
import { Stage } from "./stage";

/** In the order in which they are put on the stage: styles apply to the part's meshes. */
const SETTINGS = ["look", "part", "section", "styles", "preview"] as const;
type Setting = (typeof SETTINGS)[number];

/**
 * A stage that outlives its WebGL context, which a driver's reset or the computer's sleep can take at any time. Without
 * one, nothing can be made on the stage, so settings are noted, and take effect with the next frame that can be drawn.
 */
export class LastingStage {
  private stage: Stage | undefined;
  private readonly settings = new Map<Setting, (stage: Stage) => void>();
  private readonly pending = new Set<Setting>();
  private readonly listening = new AbortController();

  constructor(canvas: HTMLCanvasElement, onRestored: () => void) {
    this.stage = new Stage(canvas);
    const { signal } = this.listening;
    const lose = (event: Event) => {
      // This asks the browser to give the context back.
      event.preventDefault();
      this.stage?.dispose();
      this.stage = undefined;
    };
    const restore = () => {
      this.stage = new Stage(canvas);
      for (const name of SETTINGS) this.pending.add(name);
      onRestored();
    };
    canvas.addEventListener("webglcontextlost", lose, { signal });
    canvas.addEventListener("webglcontextrestored", restore, { signal });
  }

  set(name: Setting, apply: (stage: Stage) => void): void {
    this.settings.set(name, apply);
    this.pending.add(name);
  }

  /** False if another frame is needed. */
  draw(view: View, geometry: MeshGeometry): boolean {
    const { stage } = this;
    try {
      if (!stage || stage.isLost) return true;
      for (const name of SETTINGS) if (this.pending.delete(name)) this.settings.get(name)?.(stage);
      return stage.draw(view, geometry);
    } catch (error) {
      if (stage?.isLost) return true;
      throw error;
    }
  }

  dispose(): void {
    this.listening.abort();
    this.stage?.dispose();
  }
}
