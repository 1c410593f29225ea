import { loadCountries } from "../atlas/countries.ts";
import type { WorldMap } from "../atlas/world-map.ts";
import type { Detail } from "../geo/detail.ts";
import type { Plane } from "../geo/planar.ts";
import type { LonLat } from "../geo/vector.ts";
import { check } from "../input/schema.ts";
import type { Layer } from "../marks/layer.ts";
import type { Data, MarkContext } from "../marks/mark.ts";
import { DEFAULT_MARKS } from "../marks/registry.ts";
import { type Color, parseColor } from "../scales/color.ts";
import type { Legend } from "../scales/legend.ts";
import { THEMES, type Theme } from "../scales/themes.ts";
import { loadProjection } from "../view/camera.ts";
import type { ViewOptions } from "../view/view.ts";
import { checkMarks, compileMarks, type Panel } from "./compile-marks.ts";
import type { Loaded, Loader } from "./loader.ts";
import { planeOf } from "./plane-of.ts";
import { type Scene, sceneSchema } from "./schema.ts";

/** A scene with its data loaded and its marks compiled: all that a renderer needs but a camera. */
export interface Drawing {
  scene: Scene;
  theme: Theme;
  background: Color;
  /** What can be searched and fitted: the countries, and then the features of each mark. */
  maps: WorldMap[];
  /** One, or one for each facet. */
  panels: Panel[];
  plane?: Plane;
  legends: Legend[];
  /** Those of the scene's named sources that it uses. */
  data: Map<string, Data>;
  /** The outermost points of each of them. */
  regions: Map<string, () => LonLat[]>;
  loaded?: Loaded;
}

/** How a program hears of loading. */
export interface LoadOptions {
  /** Is told of rows that were left out, and of doubts. Without it they go to the console. */
  onWarning?(message: string): void;
  /** `fraction` goes from 0 to 1 for each file. */
  onProgress?(progress: { name: string; fraction: number }): void;
}

export interface CompileOptions extends LoadOptions {
  /** Whose files and geometry need not be loaded again. */
  previous?: Drawing;
  /** One that has already been asked for some of the scene's data. */
  loader?: Loader;
  signal?: AbortSignal;
}

export async function compileScene(input: Scene, options: CompileOptions = {}): Promise<Drawing> {
  const scene = check(sceneSchema, input, "scene");
  const theme = THEMES[scene.theme ?? "light"];
  const checked = await checkMarks(scene.marks ?? DEFAULT_MARKS);
  const views = [scene.view, ...(scene.facet?.views ?? [])];
  await Promise.all(views.map((view) => loadProjection(view?.projection)));

  let { loader } = options;
  // A scene with no view leaves the viewer's as it is, and that may be a plane's.
  const plane = loader
    ? loader.plane
    : planeOf({
        ...scene,
        view: scene.view ?? (options.previous?.plane && { projection: "identity" }),
      });
  // A globe without data downloads no reader.
  const needLoader = async (): Promise<Loader> => {
    loader ??= new (await import("./loader.ts")).Loader(options, plane);
    return loader;
  };
  const map = await (scene.map === undefined
    ? loadCountries()
    : (await needLoader()).loadMap(scene));
  const maps = new Set([map]);
  const said = new Set<string>();
  const contextAt = (path: string): MarkContext => ({
    theme,
    map,
    plane,
    // Each facet meets the same rows.
    warn: (message) =>
      !said.has(message) && said.add(message) && (options.onWarning ?? console.warn)(message),
    async load(source) {
      const data = await (await needLoader()).load(scene, source, `${path}.data`);
      if (data.map) maps.add(data.map);
      return data;
    },
    detailOf: async (shapes, convention) =>
      (await (await needLoader()).geometryOf(shapes, convention)).detail,
  });

  const facets =
    scene.facet && (await (await import("./facets.ts")).facetsOf(scene.facet, checked, contextAt));
  const { panels, legends } = await compileMarks(checked, facets ?? [{ contextAt }], scene, theme);
  for (const view of views) await loadFitted(view?.fit, scene, contextAt("view.fit"));
  return {
    scene,
    theme,
    background: parseColor(scene.background ?? "") ?? theme.background,
    maps: [...maps],
    panels,
    legends,
    plane,
    data: loader?.named ?? new Map(),
    regions: loader?.regions(map) ?? new Map(),
    loaded: loader?.loaded,
  };
}

/** A view may fit data that no mark draws. */
async function loadFitted(
  fit: ViewOptions["fit"],
  { data = {} }: Scene,
  context: MarkContext,
): Promise<void> {
  for (const name of [fit].flat()) {
    if (typeof name !== "string" || !Object.hasOwn(data, name)) continue;
    const loaded = await context.load(name);
    if (!loaded.shapes) await (await import("../marks/join.ts")).joinRows(loaded, context);
  }
}

export function isOverlay(layer: Layer): boolean {
  return layer.kind === "disc" && layer.overlay === true;
}

/** In the order that they are drawn. */
export function layersOf({ panels }: Pick<Drawing, "panels">): Layer[] {
  const layers = [...new Set(panels.flatMap(({ marks }) => marks.flatMap((mark) => mark.layers)))];
  return [...layers.filter((layer) => !isOverlay(layer)), ...layers.filter(isOverlay)];
}

export function detailsOf(layers: Layer[]): Detail[] {
  return layers.flatMap((layer) => (layer.kind === "shape" ? [layer.detail] : []));
}
