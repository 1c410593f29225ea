import type { DiscLayer } from "../layers/layer.ts";
import { type Color, channelsOf, fade, isVisible, opacityOf } from "../scales/color.ts";

/**
 * Returns enough sectors to stay within a fifth of a pixel of any circle that can cross the
 * viewport.
 */
export function sectorsFor(width: number, height: number): number {
  return Math.max(32, Math.ceil(Math.PI * Math.sqrt(Math.hypot(width, height) / 0.8)));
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
  indices: Uint16Array;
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
  sectors: number,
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
  return {
    ...meshOfBands(bands, sectors),
    opaqueCount: 6 * sectors * Math.max(0, opaqueRings - 1),
  };
}

function meshOfBands(bands: Ring[][], sectors: number): Omit<DiscMesh, "opaqueCount"> {
  const vertices: number[] = [];
  const indices: number[] = [];
  for (const band of bands) {
    band.forEach(({ center, radius, offsetPx, color }, ring) => {
      const first = vertices.length / (DISC_VERTEX_BYTES / 4);
      const channels = channelsOf(color);
      for (let i = 0; i < sectors; i++) {
        const [x, y] = [
          Math.cos((2 * Math.PI * i) / sectors),
          Math.sin((2 * Math.PI * i) / sectors),
        ];
        vertices.push(
          center[0] + radius * x,
          center[1] + radius * y,
          offsetPx * x,
          offsetPx * y,
          ...channels,
        );
        const [here, next] = [first + i, first + ((i + 1) % sectors)];
        if (ring > 0)
          indices.push(here, next, here - sectors, next, next - sectors, here - sectors);
      }
    });
  }
  return { vertices: new Float32Array(vertices), indices: new Uint16Array(indices) };
}
