import { countriesPyramid } from "../atlas/countries.ts";
import { pyramidsOf } from "../layers/layer.ts";
import { DEFAULT_MARKS, type Mark, nameOfMark } from "../marks/registry.ts";
import type { CompileOptions } from "../scene/compile/compile.ts";
import { compileScene } from "../scene/compile/compile.ts";
import { layersOfDrawing } from "../scene/compile/drawing.ts";
import type { LoadOptions } from "../scene/load/options.ts";
import type { WrittenScene } from "../scene/spec/schema.ts";
import { check, finiteNumber } from "../validate/schema.ts";
import { startWorker } from "../worker/run-task.ts";
import { Viewer } from "./viewer.ts";

export interface GlobeOptions extends LoadOptions {
  /**
   * This lets the page scroll past the globe. Moving the globe then needs Ctrl with the wheel, or
   * two fingers.
   */
  scrollPast?: boolean;
  /**
   * This rotates the globe while nobody is using it. Give true, or a speed in degrees per second.
   */
  autoRotate?: boolean | number;
  /** This shows the scene's sliders, menus and search boxes below the globe. */
  inputs?: boolean;
  /** Aborting this signal destroys the globe, even before its first frame. */
  signal?: AbortSignal;
}

const WORKER_HEAD_START_MS = 30;

/** At this speed the globe rotates once a minute. */
const DEFAULT_DEG_PER_SECOND = 6;

export function speedOf(autoRotate: boolean | number = false): number {
  return typeof autoRotate === "boolean"
    ? Number(autoRotate) * DEFAULT_DEG_PER_SECOND
    : check(finiteNumber(), autoRotate, "autoRotate");
}

/** Resolves after the first frame. */
export async function openViewer(
  element: HTMLElement,
  scene: WrittenScene,
  { scrollPast = false, inputs = false, autoRotate, signal, ...loadOptions }: GlobeOptions,
): Promise<Viewer> {
  const speed = speedOf(autoRotate);
  const options: CompileOptions = { ...loadOptions, session: {} };
  let viewer: Viewer | undefined;
  startWorker();
  // The outlines are prefetched, so that they do not wait for the names and the data. A failure is
  // ignored here, because it is reported when the outlines are needed.
  if (showsAtlas(scene))
    countriesPyramid(scene?.borders === "iso" ? "iso" : undefined)
      .level(0)
      .catch(() => {});
  try {
    const drawing = await compileScene(scene, { ...options, signal });
    signal?.throwIfAborted();
    // The worker can neither start nor be given work while this thread sets up the GPU, so it goes first.
    // Geometry that has a long way to come is not waited for.
    const pyramids = pyramidsOf(layersOfDrawing(drawing)).filter(({ isDeferred }) => !isDeferred);
    const decoding = Promise.allSettled(pyramids.map((pyramid) => pyramid.level(0)));
    await Promise.race([
      decoding,
      new Promise((resolve) => setTimeout(resolve, WORKER_HEAD_START_MS)),
    ]);
    signal?.throwIfAborted();
    viewer = new Viewer(element, options);
    signal?.addEventListener("abort", () => viewer?.destroy(), { signal: viewer.lifetime.signal });
    await viewer.updates.present(async () => drawing);
    signal?.throwIfAborted();
    await viewer.listen(scrollPast, inputs);
    signal?.throwIfAborted();
  } catch (error) {
    viewer?.destroy();
    options.session?.database?.close();
    throw signal?.aborted ? signal.reason : error;
  }
  viewer.autoRotation.degPerSecond = speed;
  return viewer;
}

/** Tests whether a scene draws the built-in countries. The scene has not been validated yet. */
function showsAtlas(scene: WrittenScene): boolean {
  const marks = scene?.marks ?? DEFAULT_MARKS;
  return (
    !scene?.map &&
    Array.isArray(marks) &&
    marks.some((mark) => mark && ["countries", "basemap"].includes(nameOfMark(mark as Mark)))
  );
}
