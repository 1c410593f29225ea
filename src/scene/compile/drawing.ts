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
  panels: CompiledPanel[];
  coordinates: CoordinateSystem;
  legends: Legend[];
  /** Those of the scene's named sources that it uses. */
  data: Map<string, Data>;
  /** The outermost points of each of them. */
  regions: Map<string, () => LonLat[]>;
  /** The next scene takes over whatever it can use of this. */
  cache: LoadCache;
}
