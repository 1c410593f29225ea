import { RADIANS } from "../geo/sphere/vector.ts";

/** Of an arrowhead, in widths of its line, and from the line. `curve.vert` has the same. */
const BARB_WIDTHS = 5;

const BARB_RAD = 30 * RADIANS;

export function arrowhead(line: number[], widthPx: number): number[] {
  const [x0, y0, x, y] = line.slice(-4);
  const barb = (turnRad: number): number[] => {
    const angleRad = Math.atan2(y0 - y, x0 - x) + turnRad;
    const length = BARB_WIDTHS * Math.max(1, widthPx);
    return [x + length * Math.cos(angleRad), y + length * Math.sin(angleRad)];
  };
  return [...barb(BARB_RAD), x, y, ...barb(-BARB_RAD)];
}
