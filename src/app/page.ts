import { type ExportOptions, type Globe, globeOf } from "../globe/create-globe.ts";
import type { Viewer } from "../globe/viewer.ts";
import type { CompileOptions } from "../scene/compile/compile.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { isBasemap } from "../scene/edit/basemap.ts";
import { withHighlight } from "../scene/edit/highlight.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { showError } from "./ui/notice.ts";
import { ProgressBar } from "./ui/progress.ts";

/** Holds the page's globe, and the scene that its controls change. */
export class Page {
  readonly globe: Globe;
  /** These are the files that the link names. */
  opened: string[] = [];
  /** These are the last options chosen for an export, or else those in the scene's file. */
  exportOptions: ExportOptions = {};
  /** This is called when a change has failed. */
  onChangeFailed: (() => void) | undefined;

  constructor(readonly viewer: Viewer) {
    this.globe = globeOf(viewer);
    this.globe.on("error", showError);
    viewer.events.on("scene", ({ title, caption, facet }) => {
      document.body.classList.toggle("titled", !!(title || facet));
      document.body.classList.toggle("annotated", !!caption || viewer.drawing.legends.length > 0);
    });
  }

  /** Returns the scene without its view, because the camera may have moved since it was loaded. */
  get scene(): Scene {
    return { ...this.viewer.drawing.written, view: undefined };
  }

  /** Changes some keys of the scene. If that fails, it shows the error and nothing changes. */
  async change(changes: Scene): Promise<void> {
    try {
      await this.load((options) => compileScene({ ...this.scene, ...changes }, options));
    } catch (error) {
      showError(error);
      this.onChangeFailed?.();
    }
  }

  /** Marks out some places, if the scene has a basemap. Any other scene keeps its author's highlight. */
  async highlight(names: string[]): Promise<void> {
    const { scene } = this;
    const changed = scene.marks?.some(isBasemap) ? withHighlight(scene, names) : scene;
    if (changed !== scene) await this.change(changed);
  }

  /**
   * Shows the drawing that `compile` returns. Resolves to its warnings, or to undefined if it was
   * cancelled.
   */
  async load(
    compile: (options: CompileOptions) => Promise<Drawing>,
  ): Promise<string[] | undefined> {
    const warnings = new Set<string>();
    const bar = new ProgressBar(() => {
      this.viewer.updates.cancel();
      bar.end();
    });
    const callbacks: CompileOptions = {
      onWarning: (message) => warnings.add(message),
      onProgress: (progress) => bar.report(progress),
    };
    try {
      const isShown = await this.viewer.updates.present((options) =>
        compile({ ...options, ...callbacks }),
      );
      return isShown ? [...warnings] : undefined;
    } finally {
      bar.end();
    }
  }

  /** Calls `listener` now, and whenever the view or the scene changes. */
  watch(listener: () => void): void {
    this.viewer.events.on("view", listener);
    this.viewer.events.on("scene", listener);
    listener();
  }
}
