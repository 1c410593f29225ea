import { loadCountries } from "../atlas/countries.ts";
import type { WorldMap } from "../atlas/world-map.ts";
import type { Detail } from "../geo/detail.ts";
import { check } from "../input/schema.ts";
import type { Layer } from "../marks/layer.ts";
import { compileMark, DEFAULT_MARKS } from "../marks/registry.ts";
import { THEMES, type Theme } from "../scales/themes.ts";
import { type Scene, sceneSchema } from "./schema.ts";

/** A scene with its data loaded and its marks compiled: all that a renderer needs but a camera. */
export interface Drawing {
  scene: Scene;
  theme: Theme;
  map: WorldMap;
  marks: { name: string; layers: Layer[] }[];
}

export async function compileScene(input: Scene): Promise<Drawing> {
  const scene = check(sceneSchema, input, "scene");
  const theme = THEMES[scene.theme ?? "light"];
  const map = await loadCountries();
  const marks = await Promise.all(
    (scene.marks ?? DEFAULT_MARKS).map(async (mark) => ({
      name: mark.mark,
      layers: await compileMark(mark, { theme, map }),
    })),
  );
  return { scene, theme, map, marks };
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
