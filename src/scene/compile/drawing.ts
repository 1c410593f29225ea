import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Data } from "../../marks/mark.ts";
import type { Color } from "../../scales/color.ts";
import type { Legend } from "../../scales/legend.ts";
import type { Theme } from "../../scales/themes.ts";
import type { CoordinateSystem } from "../../view/projection/coordinates.ts";
import type { LoadCache } from "../load/source-reader.ts";
import type { Input } from "../spec/params.ts";
import type { Scene } from "../spec/schema.ts";
import type { CompiledPanel, Memo } from "./compile-marks.ts";

/**
 * A drawing is a scene with its data loaded and its marks compiled. A renderer needs only this and
 * a camera.
 */
export interface Drawing {
  /** `written` is the scene as it was given, and `scene` has its parameters applied. */
  written: Scene;
  scene: Scene;
  inputs: Input[];
  memo: Memo;
  theme: Theme;
  background: Color;
  /** These maps can be searched and fitted: first the countries, then the features of each mark. */
  maps: FeatureSet[];
  /** These are the built-in countries, even if the scene has a map of its own. */
  countries: FeatureSet;
  /** There is one panel, or one for each facet. */
  panels: CompiledPanel[];
  coordinates: CoordinateSystem;
  legends: Legend[];
  /** These are the named sources that the scene uses. */
  data: Map<string, Data>;
  /** These functions return the outermost points of each source in `data`. */
  regions: Map<string, () => LonLat[]>;
  /** The next scene reuses whatever it can from this cache. */
  cache: LoadCache;
}
