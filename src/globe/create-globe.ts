import { loadPlaces } from "../atlas/places/gazetteer.ts";
import type { Point } from "../geo/plane/box.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import { viewWith } from "../layout/panels.ts";
import { parseColor } from "../scales/color.ts";
import { namesToLookUp, publicView } from "../scene/compile/resolve-view.ts";
import type { Params } from "../scene/spec/params.ts";
import { type Scene, sceneSchema, type WrittenScene } from "../scene/spec/schema.ts";
import { drawSVG } from "../svg/export.ts";
import { check, keys } from "../validate/schema.ts";
import { quote, suggestChoice } from "../validate/suggest.ts";
import type { ViewOptions } from "../view/options.ts";
import { viewSchema } from "../view/options.ts";
import type { View } from "../view/view.ts";
import { EVENT_NAMES, type GlobeEvents } from "./events.ts";
import { type GlobeOptions, openViewer, speedOf } from "./open-viewer.ts";
import type { Picked } from "./pick/pick.ts";
import type { Viewer } from "./viewer.ts";

/**
 * This is the interface of a globe on a page. Points are in CSS pixels from its top left corner.
 */
export interface Globe {
  /** This is a copy of the current view. */
  readonly view: View;
  /** Changes the given parts of the view at once. */
  setView(view: ViewOptions): void;
  /** Flies onto a place, or to a view. Resolves on arrival, or when something interrupts it. */
  flyTo(destination: string | ViewOptions): Promise<void>;
  /** Returns the point where a position appears, or null if it is behind the globe. */
  project(position: Readonly<LonLat>): Point | null;
  /** Returns the position at a point, or null if the point is off the globe. */
  unproject(point: Readonly<Point>): LonLat | null;
  pick(point: Readonly<Point>): Picked | null;
  /** Returns the function that unsubscribes. */
  on<Name extends keyof GlobeEvents>(
    name: Name,
    listener: (event: GlobeEvents[Name]) => void,
  ): () => void;
  /** Resolves when loading and motion are over and the frame is drawn. */
  idle(): Promise<void>;
  /**
   * Exports the current frame. It has the viewer's size and background, unless others are given.
   */
  toSVG(options?: ExportOptions): Promise<string>;
  /** Replaces the scene. The view stays, unless the new scene has one. The signal cancels the change. */
  update(scene: WrittenScene, options?: { signal?: AbortSignal }): Promise<void>;
  /** This is a copy of the scene's parameters. */
  readonly params: Params;
  /** Changes some parameters, and reruns whatever depends on them. */
  setParams(params: Params, options?: { signal?: AbortSignal }): Promise<void>;
  /** This is the speed of automatic rotation, in degrees per second. */
  get autoRotate(): number;
  set autoRotate(speed: boolean | number);
  destroy(): void;
}

const { width, height, background } = sceneSchema.entries;
const exportSchema = keys({ width, height, background });

export type ExportOptions = Pick<Scene, "width" | "height" | "background">;

/** Fills an element with a globe. Resolves after the first frame. */
export async function createGlobe(
  element: HTMLElement,
  scene: WrittenScene = {},
  options: GlobeOptions = {},
): Promise<Globe> {
  if (typeof element?.append !== "function") {
    throw new Error(`createGlobe needs an element to fill, not ${quote(element)}.`);
  }
  return globeOf(await openViewer(element, scene, options));
}

export function globeOf(viewer: Viewer): Globe {
  const { controller } = viewer;
  const resolve = (given: ViewOptions): View => {
    const { view } = controller.camera;
    // The schema allows a centre beyond 90° only if the options also name a planar projection.
    const options = viewer.drawing.coordinates.isGeographic
      ? given
      : { projection: view.projection, ...given };
    return viewWith(view, check(viewSchema, options, "view"), viewer.drawing, viewer.viewport);
  };

  return {
    get view() {
      return publicView(controller.camera.view, viewer.drawing.coordinates);
    },
    setView: (options) => controller.jumpTo(resolve(options)),
    async flyTo(destination) {
      const options = typeof destination === "string" ? { fit: destination } : destination;
      // A flight to a country starts at once. Any other place is fetched first.
      const names = namesToLookUp(options, viewer.drawing);
      const fly = (): Promise<void> => controller.flyTo(resolve(options));
      return names.length > 0 ? viewer.loop.during(loadPlaces(names).then(fly)) : fly();
    },
    project(position) {
      const [{ camera }] = viewer.picture.panels;
      return camera.projection.project(viewer.drawing.coordinates.toDegrees(position));
    },
    unproject(point) {
      const position = viewer.panelAt(point).camera.projection.unproject(point);
      return position && viewer.drawing.coordinates.fromDegrees(position);
    },
    pick: (point) => viewer.hitAt(point)?.picked ?? null,
    on(name, listener) {
      if (EVENT_NAMES.includes(name)) return viewer.events.on(name, listener);
      throw new Error(
        `There is no event called ${quote(name)}. ${suggestChoice(name, EVENT_NAMES)}`,
      );
    },
    idle: () => viewer.idle(),
    async toSVG(options = {}) {
      const { viewport } = viewer;
      const {
        width = viewport.width,
        height = viewport.height,
        background = "",
      } = check(exportSchema, options, "options");
      const drawing = {
        ...viewer.drawing,
        background: parseColor(background) ?? viewer.drawing.background,
      };
      return drawSVG(drawing, controller.camera.view, { width, height });
    },
    update: (next, options) =>
      viewer.updates.cancellable(() => viewer.updates.update(next), options?.signal),
    get params() {
      return structuredClone(viewer.drawing.scene.params ?? {});
    },
    setParams: (params, options) =>
      viewer.updates.cancellable(() => viewer.updates.setParams(params), options?.signal),
    get autoRotate(): number {
      return viewer.autoRotation.degPerSecond;
    },
    set autoRotate(given: boolean | number) {
      viewer.autoRotation.degPerSecond = speedOf(given);
    },
    destroy: () => viewer.destroy(),
  };
}
