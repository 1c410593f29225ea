import * as d3 from "d3-geo";
import type { Box } from "../../geo/plane/ring.ts";
import { albersUsa } from "./albers-usa.ts";
import type { FlatName } from "./catalog.ts";

export interface FlatMap {
  create(parallels?: [number, number]): d3.GeoProjection;
  /** Whether the view's centre sets its central meridian. Otherwise the map only slides. */
  turns?: boolean;
  /** West, south, east and north of what fits the frame at zoom 1, if not the whole world. */
  extent?(parallels?: [number, number]): Box;
  /** Whether places that are far apart on the Earth can be side by side. */
  hasInsets?: boolean;
}

const PARALLELS: [number, number] = [20, 50];

function conic(create: () => d3.GeoConicProjection): FlatMap {
  return { create: (parallels = PARALLELS) => create().parallels(parallels), turns: true };
}

export const FLAT_MAPS: Record<FlatName, FlatMap> = {
  equirectangular: { create: d3.geoEquirectangular, turns: true },
  mercator: { create: d3.geoMercator, turns: true },
  "transverse-mercator": { create: d3.geoTransverseMercator, turns: true },
  "equal-earth": { create: d3.geoEqualEarth, turns: true },
  "conic-conformal": {
    ...conic(d3.geoConicConformal),
    // It has no end towards its far pole.
    extent: ([a, b] = PARALLELS) =>
      Math.abs(a + b) < 20
        ? [-180, -75, 180, 75]
        : a + b > 0
          ? [-180, -35, 180, 90]
          : [-180, -90, 180, 35],
  },
  "conic-equal-area": conic(d3.geoConicEqualArea),
  "conic-equidistant": conic(d3.geoConicEquidistant),
  albers: {
    create: (parallels = [29.5, 45.5]) => d3.geoAlbers().parallels(parallels),
    extent: () => [-121, 25, -70, 49],
  },
  "albers-usa": { create: albersUsa, hasInsets: true },
  // A plane lies on a patch of the equator. As in d3, y goes down the frame unless it is reflected.
  identity: { create: () => d3.geoEquirectangular().reflectY(true) },
  "reflect-y": { create: d3.geoEquirectangular },
};
