import { RADIANS } from "../geo/sphere/vector.ts";

/** A barb is this many line widths long. `curve.vert` has the same length and angle. */
const BARB_LENGTH_IN_WIDTHS = 5;

const BARB_ANGLE_RAD = 30 * RADIANS;

export function arrowhead(line: number[], widthPx: number): number[] {
  const [x0, y0, x, y] = line.slice(-4);
  const barb = (turnRad: number): number[] => {
    const angleRad = Math.atan2(y0 - y, x0 - x) + turnRad;
    const length = BARB_LENGTH_IN_WIDTHS * Math.max(1, widthPx);
    return [x + length * Math.cos(angleRad), y + length * Math.sin(angleRad)];
  };
  return [...barb(BARB_ANGLE_RAD), x, y, ...barb(-BARB_ANGLE_RAD)];
}
