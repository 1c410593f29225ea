/** The same numbers in every page, with no download to time. */
function seeded(): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Positions spread evenly over the sphere. */
export function randomPositions(count: number): { lon: Float64Array; lat: Float64Array } {
  const random = seeded();
  const [lon, lat] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    lon[i] = 360 * random() - 180;
    lat[i] = (Math.asin(2 * random() - 1) * 180) / Math.PI;
  }
  return { lon, lat };
}

export const DOT_COUNT = 1_000_000;
export const DOT_RADIUS_PX = 1;

const ARC_COUNT = 10_000;

export interface Arc {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export function randomArcs(): Arc[] {
  const { lon, lat } = randomPositions(2 * ARC_COUNT);
  return Array.from({ length: ARC_COUNT }, (_, i) => ({
    x1: lon[2 * i],
    y1: lat[2 * i],
    x2: lon[2 * i + 1],
    y2: lat[2 * i + 1],
  }));
}
