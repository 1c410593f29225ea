import type { LonLat } from "../geo/sphere/vector.ts";
import { parseColor } from "../scales/color.ts";
import { publicView, resolveView } from "../scene/compile/resolve-view.ts";
import type { Params } from "../scene/spec/params.ts";
import { type Scene, sceneSchema, type WrittenScene } from "../scene/spec/schema.ts";
import { drawSVG } from "../svg/export.ts";
import { check, keys } from "../validate/schema.ts";
import { quote, suggestChoice } from "../validate/suggest.ts";
import { loadProjection, project, unproject } from "../view/camera.ts";
import { flight } from "../view/motion.ts";
import { type View, type ViewOptions, viewSchema } from "../view/view.ts";
import type { Point } from "../view/viewport.ts";
import { EVENT_NAMES, type GlobeEvents } from "./events.ts";
import { type GlobeOptions, openViewer, speedOf } from "./open-viewer.ts";
import type { Picked } from "./pick/pick.ts";
import type { Viewer } from "./viewer.ts";

/** A globe on a page. Points are CSS pixels from its top left. */
export interface Globe {
  /** A copy of the present view. */
  readonly view: View;
  /** Changes the given parts of the view at once. */
  setView(view: ViewOptions): void;
  /** Flies onto a country, or to a view. Resolves on arrival, or when something interrupts it. */
  flyTo(destination: string | ViewOptions): Promise<void>;
  /** Where a position shows, or null when it is behind the globe. */
  project(position: Readonly<LonLat>): Point | null;
  /** The position at a point, or null off the globe. */
  unproject(point: Readonly<Point>): LonLat | null;
  pick(point: Readonly<Point>): Picked | null;
  /** Returns the function that unsubscribes. */
  on<Name extends keyof GlobeEvents>(
    name: Name,
    listener: (event: GlobeEvents[Name]) => void,
  ): () => void;
  /** Resolves when loading and motion are over and the frame is drawn. */
  idle(): Promise<void>;
  /** The present frame: at the viewer's size and on its background, unless others are given. */
  toSVG(options?: ExportOptions): Promise<string>;
  /** Replaces the scene. The view stays, unless the new scene has one. */
  update(scene: WrittenScene): Promise<void>;
  /** A copy of the scene's parameters. */
  readonly params: Params;
  /** Changes some of them, and reruns what depends on those. */
  setParams(params: Params): Promise<void>;
  /** How fast it turns by itself, in degrees a second. */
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
  const { controller, loop } = viewer;
  const checked = (options: ViewOptions): ViewOptions => {
    // What a centre may be depends on the projection.
    const projection = controller.camera.plane && controller.camera.view.projection;
    return check(viewSchema, projection ? { projection, ...options } : options, "view");
  };
  const viewWith = (options: ViewOptions): View =>
    resolveView(controller.camera.view, options, viewer.drawing, controller.camera);

  /** The first flat map has to be downloaded. Changes of view that come meanwhile wait their turn. */
  let queue: Promise<unknown> | undefined;
  const inTurn = <Result>(
    { projection }: ViewOptions,
    change: () => Result,
  ): Result | Promise<Result> => {
    const loading = loadProjection(projection);
    if (!loading && !queue) return change();
    const done = loop.during(Promise.all([loading, queue]).then(change));
    const mine = done
      .catch(() => {})
      .then(() => {
        if (queue === mine) queue = undefined;
      });
    queue = mine;
    return done;
  };

  return {
    get view() {
      return publicView(controller.camera.view, controller.camera);
    },
    setView(given) {
      const options = checked(given);
      const done = inTurn(options, () => controller.jumpTo(viewWith(options)));
      if (done) done.catch((error) => viewer.report(error));
    },
    async flyTo(destination) {
      const options = checked(typeof destination === "string" ? { fit: destination } : destination);
      const [arrival] = await inTurn(options, () => [
        controller.animate(flight(controller.camera.view, viewWith(options))),
      ]);
      await arrival;
    },
    project(position) {
      const [{ camera }] = viewer.panels;
      return project(camera, camera.plane?.toDegrees(position) ?? position);
    },
    unproject(point) {
      const { camera } = viewer.panelAt(point);
      const position = unproject(camera, point);
      return position && (camera.plane?.fromDegrees(position) ?? position);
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
      if (queue) await queue;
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
    update: (next) => viewer.updates.update(next),
    get params() {
      return structuredClone(viewer.drawing.scene.params ?? {});
    },
    setParams: (params) => viewer.updates.setParams(params),
    get autoRotate(): number {
      return viewer.autoRotation.degPerSecond;
    },
    set autoRotate(given: boolean | number) {
      viewer.autoRotation.degPerSecond = speedOf(given);
    },
    destroy: () => viewer.destroy(),
  };
}
