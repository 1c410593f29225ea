import type { LonLat } from "../geo/vector.ts";
import { check, keys } from "../input/schema.ts";
import { offer, quote } from "../input/suggest.ts";
import { parseColor } from "../scales/color.ts";
import type { Params } from "../scene/params.ts";
import { publicView, resolveView } from "../scene/resolve-view.ts";
import { type Scene, sceneSchema, type WrittenScene } from "../scene/schema.ts";
import { drawSVG } from "../svg/render.ts";
import { loadProjection, project, unproject } from "../view/camera.ts";
import type { Point } from "../view/frame.ts";
import { flight } from "../view/motion.ts";
import { type View, type ViewOptions, viewSchema } from "../view/view.ts";
import { EVENT_NAMES, type GlobeEvents } from "./events.ts";
import { type GlobeOptions, openViewer, speedOf } from "./open-viewer.ts";
import type { Picked } from "./pick.ts";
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
  const { rig, loop } = viewer;
  const checked = (options: ViewOptions): ViewOptions => {
    // What a centre may be depends on the projection.
    const projection = rig.camera.plane && rig.camera.view.projection;
    return check(viewSchema, projection ? { projection, ...options } : options, "view");
  };
  const viewWith = (options: ViewOptions): View =>
    resolveView(rig.camera.view, options, viewer.drawing, rig.camera);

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
      return publicView(rig.camera.view, rig.camera);
    },
    setView(given) {
      const options = checked(given);
      const done = inTurn(options, () => rig.jump(viewWith(options)));
      if (done) done.catch((error) => viewer.report(error));
    },
    async flyTo(destination) {
      const options = checked(typeof destination === "string" ? { fit: destination } : destination);
      const [arrival] = await inTurn(options, () => [
        rig.move(flight(rig.camera.view, viewWith(options))),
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
      throw new Error(`There is no event called ${quote(name)}. ${offer(name, EVENT_NAMES)}`);
    },
    idle: () => viewer.idle(),
    async toSVG(options = {}) {
      if (queue) await queue;
      const { frame } = viewer;
      const {
        width = frame.width,
        height = frame.height,
        background = "",
      } = check(exportSchema, options, "options");
      const drawing = {
        ...viewer.drawing,
        background: parseColor(background) ?? viewer.drawing.background,
      };
      return drawSVG(drawing, rig.camera.view, { width, height });
    },
    update: (next) => viewer.updates.update(next),
    get params() {
      return structuredClone(viewer.drawing.scene.params ?? {});
    },
    setParams: (params) => viewer.updates.setParams(params),
    get autoRotate(): number {
      return viewer.spin.degPerSecond;
    },
    set autoRotate(given: boolean | number) {
      viewer.spin.degPerSecond = speedOf(given);
    },
    destroy: () => viewer.destroy(),
  };
}
