import { isDeepEqual } from "../arrays/equal.ts";
import type { Globe, Params, Scene, View, ViewOptions } from "../index.ts";

interface Wanted {
  scene?: Scene;
  view?: ViewOptions;
  autoRotate?: boolean | number;
}

/** A parent that keeps the view in its state hands each one back within this many frames. */
const MAX_ECHO_FRAMES = 30;

/** Brings a globe in line with a component's props, and does nothing for those that are unchanged. */
export class GlobeSync {
  private emitted: View[] = [];

  constructor(
    readonly globe: Globe,
    private applied: Wanted,
    private readonly report: (error: Error) => void,
  ) {}

  noteEmitted(view: View): void {
    this.emitted = [...this.emitted, view].slice(-MAX_ECHO_FRAMES);
  }

  apply(wanted: Wanted): void {
    const before = this.applied;
    this.applied = wanted;
    try {
      if (wanted.autoRotate !== before.autoRotate)
        this.globe.autoRotate = wanted.autoRotate ?? false;
      this.applyScene(before.scene ?? {}, wanted)?.catch(this.report);
      if (wanted.view && !isDeepEqual(wanted.view, before.view)) this.applyView(wanted.view);
    } catch (error) {
      this.report(error as Error);
    }
  }

  private applyScene(before: Scene, { scene = {}, view }: Wanted): Promise<void> | undefined {
    const isSame = (changes: Scene): boolean =>
      isDeepEqual({ ...before, ...changes }, { ...scene, ...changes });
    if (isSame({})) return undefined;
    const [names, oldNames] = [scene, before].map(({ params = {} }) =>
      String(Object.keys(params).sort()),
    );
    if (isSame({ params: undefined }) && names === oldNames)
      return this.globe.setParams(scene.params as Params);
    // The camera moves only for a scene whose own view is new.
    return this.globe.update(
      view || isDeepEqual(scene.view, before.view) ? { ...scene, view: undefined } : scene,
    );
  }

  /** A view that the globe itself has reported is already past, and going back to it would end a drag. */
  private applyView(view: ViewOptions): void {
    const echoed = this.emitted.findIndex(
      (own) => view.center && isDeepEqual({ ...own, ...view }, own),
    );
    if (echoed >= 0) this.emitted.splice(0, echoed + 1);
    else this.globe.setView(view);
  }
}
