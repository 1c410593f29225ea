import { type GeoProjection, type GeoStream, geoAlbers, geoConicEqualArea } from "d3-geo";
import type { Box } from "../../geo/plane/box.ts";
import { isInBox } from "../../geo/plane/box.ts";
import { lineOutside, ringsOutside } from "../../geo/plane/cut-out-box.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";

// This projection puts places where `d3.geoAlbersUsa` does. d3 draws the insets over its main map,
// which suits data that ends at the border, but draws Mexico and the Pacific through Alaska.

const ALASKA: Box = [-425, 120, -214, 234];
const HAWAII: Box = [-214, 166, -115, 234];
const MAIN: Box = [-455, -238, 455, 238];

const GAP = 4;

/**
 * These boxes are cut out of the main map for the insets. They start beyond its bottom left corner.
 */
export const CUTOUTS = [ALASKA, HAWAII].map(
  ([, top, right]): Box => [2 * MAIN[0], top - GAP, right + GAP, 2 * MAIN[3]],
);

export function albersUsa(): GeoProjection {
  const main = placeInBox(geoAlbers(), 1000, [0, 0], MAIN);
  const alaska = placeInBox(conic(-154, [-2, 58.5], [55, 65]), 350, [-307, 201], ALASKA);
  const hawaii = placeInBox(conic(-157, [-3, 19.9], [8, 18]), 1000, [-205, 212], HAWAII);
  const composite = {
    parts: [main, alaska, hawaii],
    stream: (sink: GeoStream) =>
      multiplex([main.stream(clipCutouts(sink)), alaska.stream(sink), hawaii.stream(sink)]),
    invert: (at: [number, number]) =>
      (isInBox(...at, ALASKA) ? alaska : isInBox(...at, HAWAII) ? hawaii : main).invert?.(at),
    precision(px?: number): unknown {
      if (px === undefined) return main.precision();
      for (const part of [main, alaska, hawaii]) part.precision(px);
      return composite;
    },
  };
  return composite as unknown as GeoProjection;
}

function conic(meridian: number, center: LonLat, parallels: [number, number]): GeoProjection {
  return geoConicEqualArea().parallels(parallels).rotate([-meridian, 0]).center(center);
}

function placeInBox(
  projection: GeoProjection,
  scale: number,
  middle: [number, number],
  [left, top, right, bottom]: Box,
): GeoProjection {
  return projection
    .scale(scale)
    .translate(middle)
    .clipExtent([
      [left, top],
      [right, bottom],
    ]);
}

function multiplex(streams: GeoStream[]): GeoStream {
  const relay = (event: Exclude<keyof GeoStream, "point">) => (): void => {
    for (const stream of streams) stream[event]?.();
  };
  return {
    point(x, y) {
      for (const stream of streams) stream.point(x, y);
    },
    lineStart: relay("lineStart"),
    lineEnd: relay("lineEnd"),
    polygonStart: relay("polygonStart"),
    polygonEnd: relay("polygonEnd"),
    sphere: relay("sphere"),
  };
}

/** Returns a stream that passes on only the geometry outside the cutouts. */
function clipCutouts(sink: GeoStream): GeoStream {
  let line: number[] | undefined;
  let rings: number[][] | undefined;
  const send = (lines: number[][]): void => {
    for (const each of lines) {
      sink.lineStart();
      for (let i = 0; i < each.length; i += 2) sink.point(each[i], each[i + 1]);
      sink.lineEnd();
    }
  };
  const cutLines = (lines: number[][], box: Box): number[][] =>
    lines.flatMap((each) => lineOutside(each, box));
  return {
    point(x, y) {
      if (line) line.push(x, y);
      else if (!CUTOUTS.some((box) => isInBox(x, y, box))) sink.point(x, y);
    },
    lineStart() {
      line = [];
    },
    lineEnd() {
      if (line?.length && rings) rings.push(line);
      else if (line?.length) send(CUTOUTS.reduce(cutLines, [line]));
      line = undefined;
    },
    polygonStart() {
      rings = [];
    },
    polygonEnd() {
      sink.polygonStart();
      send(CUTOUTS.reduce((kept, box) => ringsOutside(kept, box), rings ?? []));
      sink.polygonEnd();
      rings = undefined;
    },
  };
}

/** Returns the main map and the insets of a composite projection, or else the projection itself. */
export function partsOf(projection: GeoProjection): GeoProjection[] {
  return (projection as { parts?: GeoProjection[] }).parts ?? [projection];
}
