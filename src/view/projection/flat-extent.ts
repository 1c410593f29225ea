import type { Box } from "../../geo/plane/box.ts";
import { boundingBox } from "../../geo/plane/box.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { View } from "../view.ts";
import type { Viewport } from "../viewport.ts";
import { takesPlanarData } from "./catalog.ts";
import { createStreamer } from "./d3-stream.ts";
import { flatMapOf } from "./flat-maps.ts";

/**
 * This holds a flat map's natural centre, and its half width and half height from there, in d3's
 * own units.
 */
export interface FlatExtent {
  center: LonLat;
  halfExtent: number[];
}

let cached: { key: unknown[]; result: FlatExtent } | undefined;

export function flatExtent(view: View, { dataBounds }: Viewport): FlatExtent {
  const bounds = takesPlanarData(view.projection) ? dataBounds : undefined;
  const key = [view.projection, String(view.parallels), bounds];
  if (cached?.key.every((part, i) => part === key[i])) return cached.result;

  const map = flatMapOf(view);
  const projection = map.create(view.parallels);
  const { point, trace } = createStreamer(projection);
  const extent = bounds ?? map.extent?.(view.parallels);
  const [left, top, right, bottom] = boundingBox(
    extent
      ? sampleBoxEdges(extent).flatMap((each) => point(each) ?? [])
      : trace({ type: "Sphere" }).flat(),
  );
  const middle: [number, number] = [(left + right) / 2, (top + bottom) / 2];
  const distanceToMiddle = (position: LonLat): number =>
    Math.hypot(...(point(position) ?? [Infinity]).map((px, axis) => px - middle[axis]));
  // The middle of a conic map may be in its gap, and not every projection has an inverse.
  const candidates = [
    projection.invert?.(middle) ?? [0, 0],
    ...Array.from({ length: 35 }, (_, i) => [0, 5 * i - 85]),
  ] as LonLat[];
  const nearest = candidates
    .filter(([lon, lat]) => Math.abs(lat) <= 90 && (!map.turns || Math.abs(lon) < 1e-6))
    .reduce((a, b) => (distanceToMiddle(b) < distanceToMiddle(a) ? b : a));
  const center = nearest.map((degrees) => Number(degrees.toFixed(9)) + 0) as LonLat;
  const [x, y] = point(center) ?? middle;
  cached = {
    key,
    result: {
      center,
      halfExtent: [Math.max(x - left, right - x) || 1, Math.max(y - top, bottom - y) || 1],
    },
  };
  return cached.result;
}

function sampleBoxEdges([west, south, east, north]: Box): LonLat[] {
  return Array.from({ length: 37 }, (_, i): LonLat[] => {
    const [lon, lat] = [west + (i / 36) * (east - west), south + (i / 36) * (north - south)];
    return [
      [lon, south],
      [lon, north],
      [west, lat],
      [east, lat],
    ];
  }).flat();
}
