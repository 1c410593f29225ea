import { boundingBox, boxContains } from "../plane/box.ts";
import { ringContains } from "../plane/ring.ts";

/** A raster holds values row by row. The value of column `x` in row `y` lies at the point (x, y). */
export interface Raster {
  columns: number;
  rows: number;
  values: Float32Array;
}

/** The steps to the east, north, west and south, with y up. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];

/**
 * Returns the polygons that cover where a raster is at least `threshold`. Each is a shell and its
 * holes. This is marching squares by contour following: a ring is a walk along pairs of neighbouring
 * nodes, with the one that is inside always on its left. Rings close along the raster's edge.
 */
export function isolinePolygons(raster: Raster, threshold: number, minArea: number): number[][][] {
  const { columns, rows, values } = raster;
  const isOnRaster = (x: number, y: number): boolean => x >= 0 && y >= 0 && x < columns && y < rows;
  const isInside = (x: number, y: number): boolean =>
    isOnRaster(x, y) && values[y * columns + x] >= threshold;
  const isTraced = new Uint8Array(values.length);

  const trace = (startX: number, startY: number): number[] => {
    const ring: number[] = [];
    let [x, y, out] = [startX, startY, 2];
    do {
      if (out === 2) isTraced[y * columns + x] = 1;
      const [outX, outY] = [x + STEP_X[out], y + STEP_Y[out]];
      const value = values[y * columns + x];
      const t = isOnRaster(outX, outY)
        ? (value - threshold) / (value - values[outY * columns + outX])
        : 0;
      ring.push(x + t * STEP_X[out], y + t * STEP_Y[out]);
      const ahead = (out + 1) % 4;
      if (!isInside(x + STEP_X[ahead], y + STEP_Y[ahead])) out = ahead;
      else if (!isInside(outX + STEP_X[ahead], outY + STEP_Y[ahead])) {
        x += STEP_X[ahead];
        y += STEP_Y[ahead];
      } else {
        x = outX + STEP_X[ahead];
        y = outY + STEP_Y[ahead];
        out = (out + 3) % 4;
      }
    } while (x !== startX || y !== startY || out !== 2);
    return ring;
  };

  const rings: number[][] = [];
  for (let y = 0, node = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++, node++) {
      const isWestEdge = values[node] >= threshold && (x === 0 || values[node - 1] < threshold);
      if (isWestEdge && !isTraced[node]) rings.push(trace(x, y));
    }
  }
  return groupRings(rings, minArea);
}

/** Gives each hole to the smallest shell round it, and drops the rings that are too small to see. */
function groupRings(rings: number[][], minArea: number): number[][][] {
  const measured = rings.map((ring) => ({ ring, area: signedArea(ring), box: boundingBox(ring) }));
  const shells = measured
    .filter(({ area }) => area >= minArea)
    .sort((a, b) => a.area - b.area)
    .map((shell) => ({ ...shell, holes: [] as number[][] }));
  for (const { ring, area, box } of measured) {
    if (area > -minArea) continue;
    const around = shells.filter((shell) => boxContains(shell.box, box));
    // The last shell needs no test, which spares the test against the largest of them.
    const shell = around.find(
      (each, i) => i === around.length - 1 || ringContains(each.ring, ring[0], ring[1]),
    );
    shell?.holes.push(ring);
  }
  return shells.map(({ ring, holes }) => [ring, ...holes]);
}

function signedArea(ring: number[]): number {
  let sum = 0;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2)
    sum += ring[before] * ring[at + 1] - ring[at] * ring[before + 1];
  return sum / 2;
}
