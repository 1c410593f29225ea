import { loadCountries } from "../../atlas/countries.ts";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Layer } from "../../layers/layer.ts";
import type { Data, MarkContext } from "../../marks/mark.ts";
import { DEFAULT_MARKS } from "../../marks/registry.ts";
import { type Color, parseColor } from "../../scales/color.ts";
import type { Legend } from "../../scales/legend.ts";
import { THEMES, type Theme } from "../../scales/themes.ts";
import type { Connector } from "../../sql/connector.ts";
import type { Database } from "../../sql/database.ts";
import { atPath, check } from "../../validate/schema.ts";
import { loadProjection } from "../../view/camera.ts";
import type { Plane } from "../../view/projection/coordinates.ts";
import type { ViewOptions } from "../../view/view.ts";
import type { Loaded, Loader } from "../load/loader.ts";
import { planeOf } from "../load/scene-coordinates.ts";
import { applyParams, type Input } from "../spec/params.ts";
import { type Scene, sceneSchema, type WrittenScene } from "../spec/schema.ts";
import { accentedThemes } from "./accents.ts";
import { checkMarks, compileMarks, type Memo, type Panel, sqlKeysOf } from "./compile-marks.ts";

/** A scene with its data loaded and its marks compiled: all that a renderer needs but a camera. */
export interface Drawing {
  /** As it was given, and with its parameters applied. */
  written: Scene;
  scene: Scene;
  inputs: Input[];
  memo: Memo;
  theme: Theme;
  background: Color;
  /** What can be searched and fitted: the countries, and then the features of each mark. */
  maps: FeatureSet[];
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
  /** Runs the scene's SQL where its data lives, in place of an embedded DuckDB. */
  connector?: Connector;
}

export interface CompileOptions extends LoadOptions {
  /** Whose files and geometry need not be loaded again. */
  previous?: Drawing;
  /** One that has already been asked for some of the scene's data. */
  loader?: Loader;
  signal?: AbortSignal;
  /** Holds what outlives a drawing. Its owner closes the database. */
  session?: { database?: Database };
  /** Whether the scene is that of `previous`, but for its parameters. */
  changedParams?: boolean;
}

export async function compileScene(
  input: WrittenScene,
  { previous, ...options }: CompileOptions = {},
): Promise<Drawing> {
  const scene = check(sceneSchema, applyParams(input), "scene");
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
        view: scene.view ?? (previous?.plane && { projection: "identity" }),
      });
  // A globe without data downloads no reader.
  const needLoader = async (): Promise<Loader> => {
    const { Loader } = await import("../load/loader.ts");
    loader ??= new Loader({ ...options, previous }, plane);
    return loader;
  };
  const map = await (scene.map === undefined
    ? loadCountries()
    : (await needLoader()).loadMap(scene));
  const maps = new Set([map]);
  const said = new Set<string>();
  const themes = accentedThemes(checked, scene.data ?? {}, theme);
  const contextAt = (path: string): MarkContext => ({
    theme: themes.get(path) ?? theme,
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
    derive: async (...args) => (await needLoader()).derive(...args),
    summarize: async (...args) =>
      (await (await needLoader()).sqlOf(scene)).summarize(...args, path),
    pyramidOf: async (shapes, convention) =>
      (await (await needLoader()).geometryOf(shapes, convention)).pyramid,
  });

  for (const mark of checked) {
    const keys = sqlKeysOf(mark);
    if (keys.length > 0)
      mark.options = await atPath(mark.path, async () =>
        (await (await needLoader()).sqlOf(scene)).rewrite(
          mark.options as Record<string, unknown>,
          keys,
          mark.path,
        ),
      );
  }

  const facets =
    scene.facet && (await (await import("./facets.ts")).facetsOf(scene.facet, checked, contextAt));
  const last = options.changedParams && !facets ? previous?.memo : undefined;
  const { panels, legends, memo } = await compileMarks(
    checked,
    facets ?? [{ contextAt }],
    scene,
    theme,
    last,
  );
  const inputs = scene.inputs
    ? await (await import("./inputs.ts")).resolveInputs(scene, contextAt)
    : [];
  for (const view of views) await loadFitted(view?.fit, scene, contextAt("view.fit"));
  // A drawing that held the one before it would hold every one before that.
  previous = undefined;
  loader?.forgetPrevious();
  return {
    written: input as Scene,
    scene,
    inputs,
    memo,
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
    if (!loaded.shapes)
      await (await import("../../marks/channels/join.ts")).joinRows(loaded, context);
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

export function pyramidsOf(layers: Layer[]): LodPyramid[] {
  return layers.flatMap((layer) => (layer.kind === "shape" ? [layer.pyramid] : []));
}
