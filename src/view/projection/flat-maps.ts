import {
  type GeoConicProjection,
  type GeoProjection,
  geoAlbers,
  geoConicConformal,
  geoConicEqualArea,
  geoConicEquidistant,
  geoEqualEarth,
  geoEquirectangular,
  geoMercator,
  geoNaturalEarth1,
  geoTransverseMercator,
} from "d3-geo";
import { geoMollweide, geoRobinson, geoWinkel3 } from "d3-geo-projection";
import type { Box } from "../../geo/plane/box.ts";
import { toVector } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import { albersUsa } from "./albers-usa.ts";
import type { FlatName } from "./catalog.ts";

export interface FlatMap {
  create(parallels?: [number, number]): GeoProjection;
  /**
   * If this is true, the view's centre sets the central meridian. Otherwise the map only slides.
   */
  turns?: boolean;
  /**
   * Returns the west, south, east and north bounds that fit the viewport at zoom 1. Without it, the
   * whole world fits.
   */
  extent?(parallels?: [number, number]): Box;
  /** A map with insets may show any of this cap in any view. */
  insetCap?: number[];
}

const DEFAULT_PARALLELS: [number, number] = [20, 50];

function conic(create: () => GeoConicProjection): FlatMap {
  return { create: (parallels = DEFAULT_PARALLELS) => create().parallels(parallels), turns: true };
}

const FLAT_MAPS: Record<FlatName, FlatMap> = {
  equirectangular: { create: geoEquirectangular, turns: true },
  mercator: { create: geoMercator, turns: true },
  "transverse-mercator": { create: geoTransverseMercator, turns: true },
  "equal-earth": { create: geoEqualEarth, turns: true },
  robinson: { create: geoRobinson, turns: true },
  "natural-earth": { create: geoNaturalEarth1, turns: true },
  "winkel-tripel": { create: geoWinkel3, turns: true },
  mollweide: { create: geoMollweide, turns: true },
  "conic-conformal": {
    // With parallels that mirror each other, both poles would be at infinity and the map have no outline.
    create: ([a, b] = DEFAULT_PARALLELS) =>
      geoConicConformal().parallels([a, a + b === 0 ? b + 0.001 : b]),
    turns: true,
    // This projection extends to infinity towards its far pole.
    extent: ([a, b] = DEFAULT_PARALLELS) =>
      Math.abs(a + b) < 20
        ? [-180, -75, 180, 75]
        : a + b > 0
          ? [-180, -35, 180, 90]
          : [-180, -90, 180, 35],
  },
  "conic-equal-area": conic(geoConicEqualArea),
  "conic-equidistant": conic(geoConicEquidistant),
  albers: {
    create: (parallels = [29.5, 45.5]) => geoAlbers().parallels(parallels),
    extent: () => [-121, 25, -70, 49],
  },
  "albers-usa": { create: albersUsa, insetCap: [...toVector([-120, 42]), 0.95] },
  // Planar data is stored on a patch at the equator. As in d3, y points down unless it is
  // reflected.
  identity: { create: () => geoEquirectangular().reflectY(true) },
  "reflect-y": { create: geoEquirectangular },
};

export function flatMapOf({ projection }: View): FlatMap {
  return typeof projection === "string"
    ? FLAT_MAPS[projection as FlatName]
    : { create: () => projection as GeoProjection };
}
