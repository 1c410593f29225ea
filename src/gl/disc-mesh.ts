import { createCache } from "../arrays/cache.ts";
import type { DiscLayer } from "../layers/layer.ts";
import { type Color, channelsOf, fade, isVisible, opacityOf } from "../scales/color.ts";
import type { Contour } from "../view/projection/projection.ts";

/** Inside a disc only one point in this many is used, since long thin triangles are slow to draw. */
const STRIDE = 4;

const circles = createCache<Contour>(8);

/** Returns a unit circle that is within a fifth of a pixel of any circle that can cross the canvas. */
export function circleFor(width: number, height: number): Contour {
  const length =
    STRIDE *
    Math.max(8, Math.ceil((Math.PI * Math.sqrt(Math.hypot(width, height) / 0.8)) / STRIDE));
  return circles(length, () => {
    const points = Array.from({ length }, (_, i) => {
      const [x, y] = [Math.cos((2 * Math.PI * i) / length), Math.sin((2 * Math.PI * i) / length)];
      return [x, y, x, y];
    });
    return { key: String(length), points, next: points.map((_, i) => (i + 1) % length) };
  });
}

export const DISC_VERTEX_BYTES = 32;

/** A ring is a circle of one colour. Colours are interpolated between two rings. */
interface Ring {
  center: [number, number];
  radius: number;
  /** This offset is added to the radius, in device pixels. */
  offsetPx: number;
  color: Color;
}

/** Each vertex of this mesh has a position, as `disc.vert` reads it, and a colour. */
export interface DiscMesh {
  vertices: Float32Array;
  indices: Uint32Array;
  /** This many indices at the start of the list draw the opaque part. */
  opaqueCount: number;
}

/**
 * Builds the mesh of a radial gradient. As in SVG, a stop's circle moves from the focus to the
 * centre as it grows.
 */
export function discMesh(
  { stops, focus = [0, 0], outline }: DiscLayer,
  pixelRatio: number,
  contour: Contour,
): DiscMesh {
  const outer = stops[stops.length - 1].radius;
  const rings = stops.map(({ radius, color }): Ring => {
    const share = 1 - radius / outer;
    return { center: [share * focus[0], -share * focus[1]], radius, offsetPx: 0, color };
  });
  const rim = rings[rings.length - 1];
  const bands: Ring[][] = [];
  if (stops.some(({ color }) => isVisible(color))) {
    const edge = [
      { ...rim, offsetPx: -0.5 },
      { ...rim, offsetPx: 0.5, color: fade(rim.color, 0) },
    ];
    bands.push(isVisible(rim.color) ? [...rings.slice(0, -1), ...edge] : rings);
  }
  if (outline && outline.widthPx > 0) {
    const widthPx = outline.widthPx * pixelRatio;
    const color = fade(outline.color, Math.min(1, widthPx));
    const [innerPx, outerPx] = [Math.abs(widthPx - 1) / 2, (widthPx + 1) / 2];
    const profile = [
      [-outerPx, 0],
      [-innerPx, 1],
      [innerPx, 1],
      [outerPx, 0],
    ];
    bands.push(
      profile.map(([offsetPx, opacity]) => ({ ...rim, offsetPx, color: fade(color, opacity) })),
    );
  }
  const opaqueRings = bands[0]?.findIndex(({ color }) => opacityOf(color) < 1) ?? 0;
  const { ringEnds, ...mesh } = meshOfBands(bands, contour);
  return { ...mesh, opaqueCount: ringEnds[opaqueRings - 1] ?? 0 };
}

/** `ringEnds` holds how many indices there are up to each ring. */
function meshOfBands(
  bands: Ring[][],
  { points, next, triangles }: Contour,
): Omit<DiscMesh, "opaqueCount"> & { ringEnds: number[] } {
  const [vertices, indices, ringEnds]: number[][] = [[], [], []];
  for (const band of bands) {
    band.forEach(({ center, radius, offsetPx, color }, ring) => {
      const first = vertices.length / (DISC_VERTEX_BYTES / 4);
      const inner = first - points.length;
      const channels = channelsOf(color);

      const isInner = band[0].radius === 0 && ring > 0 && ring < band.length - 1;
      const filling = isInner
        ? (triangles?.map((corner) => first + corner) ??
          coarseStrip(inner, first, points.length, ring === band.length - 2))
        : undefined;
      points.forEach(([x, y, outX, outY], i) => {
        vertices.push(
          center[0] + radius * x,
          center[1] + radius * y,
          offsetPx * outX,
          offsetPx * outY,
          ...channels,
        );
        if (ring > 0 && !filling)
          indices.push(
            first + i,
            first + next[i],
            inner + i,
            first + next[i],
            inner + next[i],
            inner + i,
          );
      });
      for (const corner of filling ?? []) indices.push(corner);
      ringEnds.push(indices.length);
    });
  }
  return { vertices: new Float32Array(vertices), indices: new Uint32Array(indices), ringEnds };
}

/** Returns the triangles between two rings of a circle. If the outer is the edge, they reach all its points. */
function coarseStrip(inner: number, outer: number, count: number, isEdge: boolean): number[] {
  const indices: number[] = [];
  for (let i = 0; i < count; i += STRIDE) {
    const next = (i + STRIDE) % count;
    indices.push(outer + i, outer + next, inner + i, outer + next, inner + next, inner + i);
    for (let step = 1; isEdge && step < STRIDE; step++)
      indices.push(outer + i, outer + i + step, outer + ((i + step + 1) % count));
  }
  return indices;
}
