import type { Place } from "../atlas/world-map.ts";
import { type Globe, globeOf } from "../globe/create-globe.ts";
import type { Viewer } from "../globe/viewer.ts";
import type { Scene } from "../scene/schema.ts";
import { showError } from "./notice.ts";

/** The page's globe, and the scene that its controls change. */
export class Page {
  readonly globe: Globe;

  constructor(private readonly viewer: Viewer) {
    this.globe = globeOf(viewer);
    this.globe.on("error", showError);
  }

  get scene(): Scene {
    return this.viewer.drawing.scene;
  }

  get places(): Place[] {
    return this.viewer.drawing.map.places;
  }

  /** Changes some keys of the scene. If that fails it says why, and nothing changes. */
  async change(changes: Scene): Promise<void> {
    await this.globe.update({ ...this.scene, view: undefined, ...changes }).catch(showError);
  }

  /** Calls back now, and whenever the view or the scene has changed. */
  watch(watcher: () => void): void {
    this.viewer.events.on("view", watcher);
    this.viewer.events.on("scene", watcher);
    watcher();
  }
}
