import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { Layer, PinLayer } from "../../layers/layer.ts";
import type { Data } from "../../marks/mark.ts";
import type { Color } from "../../scales/color.ts";
import type { Theme } from "../../scales/themes.ts";
import type { CoordinateSystem } from "../../view/projection/coordinates.ts";
import type { LoadCache } from "../load/source-reader.ts";
import type { Input } from "../spec/params.ts";
import type { Scene } from "../spec/schema.ts";
import type { CompiledMarks } from "./compile-marks.ts";

/**
 * A drawing is a scene with its data loaded and its marks compiled. A renderer needs only this and
 * a camera.
 */
export interface Drawing extends CompiledMarks {
  /** `written` is the scene as it was given, and `scene` has its parameters applied. */
  written: Scene;
  scene: Scene;
  inputs: Input[];

  theme: Theme;
  background: Color;
  /** These maps can be searched and fitted: first the countries, then the features of each mark. */
  maps: FeatureSet[];
  /** These are the built-in countries, even if the scene has a map of its own. */
  countries: FeatureSet;

  coordinates: CoordinateSystem;
  /** These places are highlighted. */
  highlight: string[];
  /** These are the named sources that the scene uses. */
  data: Map<string, Data>;
  /** These functions return the outermost points of each source in `data`. */
  regions: Map<string, () => LonLat[]>;
  /** The next scene reuses whatever it can from this cache. */
  cache: LoadCache;
}

/** Lists the layers of a drawing, with those of its locator. */
export function layersOfDrawing({ panels, furniture }: Drawing): Layer[] {
  return [
    ...layersOf(panels),
    ...furniture.flatMap((each) => (each.kind === "locator" ? each.layers : [])),
  ];
}

export function pinsOf({ panels }: Drawing): PinLayer[] {
  return layersOf(panels.slice(0, 1)).filter((layer) => layer.kind === "pin");
}
