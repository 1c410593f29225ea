import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Color } from "../scales/color.ts";

/** A name layer names places. The names of all such layers compete for room by their priorities. */
export interface NameLayer {
  kind: "names";
  /** The names come from the records of this geometry, or are placed inside its polygons. */
  pyramid?: LodPyramid;
  /** Lists the names that are worth trying at a scale. */
  namesAt(pxPerRad: number, step: number, level?: Level): Name[];
  /** A polygon that fills much of the frame gets this name, even if its usual place is not in view. */
  nameOfArea?(feature: number, sizePx: number, level: Level): Name | undefined;
  /** A country's name keeps out of these polygons, because it would seem to name them. */
  reserved?: Set<number>;
}

export interface Name {
  feature: number;
  text: string;
  at: LonLat;
  /** This is one of `PRIORITIES`, plus a fraction that orders the names of one kind. */
  priority: number;
  style: NameStyle;
  /** The name of an area is centred in it, and shows only if this much ground is as wide. */
  roomRad?: number;
  /** The name of a point stands beside its marker, which is drawn only together with the name. */
  marker?: Marker;
  /** The name of a line runs along those of these stretches that have room. */
  stretches?: [LonLat, LonLat][];
}

export interface NameStyle {
  sizePx: number;
  isBold?: boolean;
  isItalic?: boolean;
  letterSpacingEm?: number;
  fill: Color;
  halo: Color;
}

export interface Marker {
  /** With `none` the name only keeps its distance, from a symbol that another layer draws. */
  shape: "dot" | "capital" | "none";
  radiusPx: number;
}

/** Of two names that collide, the one with the higher priority stays. */
export const PRIORITIES = {
  river: 0,
  province: 1,
  town: 2,
  lake: 3,
  city: 4,
  sea: 5,
  capital: 6,
  country: 7,
  highlight: 8,
  /** The name of a highlighted country can move, and its capital cannot. */
  subjectCapital: 9,
};
