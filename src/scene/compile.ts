import { loadCountries } from "../atlas/countries.ts";
import type { WorldMap } from "../atlas/world-map.ts";
import type { Detail } from "../geo/detail.ts";
import { check } from "../input/schema.ts";
import type { Layer } from "../marks/layer.ts";
import type { Data, MarkContext } from "../marks/mark.ts";
import { DEFAULT_MARKS } from "../marks/registry.ts";
import { type Color, parseColor } from "../scales/color.ts";
import type { Legend } from "../scales/legend.ts";
import { THEMES, type Theme } from "../scales/themes.ts";
import { type CompiledMark, checkMarks, compileMarks } from "./compile-marks.ts";
import type { Loaded, Loader } from "./loader.ts";
import { type Scene, sceneSchema } from "./schema.ts";

/** A scene with its data loaded and its marks compiled: all that a renderer needs but a camera. */
export interface Drawing {
  scene: Scene;
  theme: Theme;
  background: Color;
  /** What can be searched and fitted: the countries, and then the features of each mark. */
  maps: WorldMap[];
  marks: CompiledMark[];
  legends: Legend[];
  /** Those of the scene's named sources that it uses. */
  data: Map<string, Data>;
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
  const { onWarning: warn = console.warn } = options;
  const checked = await checkMarks(scene.marks ?? DEFAULT_MARKS);

  let { loader } = options;
  // A globe without data downloads no reader.
  const needLoader = async (): Promise<Loader> => {
    loader ??= new (await import("./loader.ts")).Loader(options);
    return loader;
  };
  const map = await (scene.map === undefined
    ? loadCountries()
    : (await needLoader()).loadMap(scene));
  const maps = new Set([map]);

  const contextAt = (path: string): MarkContext => ({
    theme,
    map,
    warn,
    async load(source) {
      const data = await (await needLoader()).load(scene, source, `${path}.data`);
      if (data.map) maps.add(data.map);
      return data;
    },
    detailOf: async (shapes, convention) =>
      (await (await needLoader()).geometryOf(shapes, convention)).detail,
  });

  const { marks, legends } = await compileMarks(checked, contextAt, scene, theme);
  const background = parseColor(scene.background ?? "") ?? theme.background;
  return {
    scene,
    theme,
    background,
    maps: [...maps],
    marks,
    legends,
    data: loader?.named ?? new Map(),
    loaded: loader?.loaded,
  };
}

export function isOverlay(layer: Layer): boolean {
  return layer.kind === "disc" && layer.overlay === true;
}

/** In the order that they are drawn. */
export function layersOf({ marks }: Drawing): Layer[] {
  const layers = marks.flatMap((mark) => mark.layers);
  return [...layers.filter((layer) => !isOverlay(layer)), ...layers.filter(isOverlay)];
}

export function detailsOf(layers: Layer[]): Detail[] {
  return layers.flatMap((layer) => (layer.kind === "shape" ? [layer.detail] : []));
}
