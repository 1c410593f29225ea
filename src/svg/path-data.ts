/** A twentieth of a pixel at worst: a tenth of what simplifying may cost. */
const DIGITS = 1;

/** The Vatican, on a globe 800 pixels wide, still has an area at this many. */
const MOST_DIGITS = 4;

/** The `d` of rings, which are flat lists of x and y. */
export function ringsData(rings: number[][]): string {
  let data = "";
  for (const ring of rings) data += `${pointsData(ring, 3)}Z`;
  return data;
}

export function linesData(lines: number[][]): string {
  let data = "";
  for (const line of lines) data += pointsData(line, 2);
  return data;
}

/** Rounds as far as leaves `least` points apart, so that no speck vanishes. */
function pointsData(points: number[], least: number): string {
  for (let digits = DIGITS; ; digits++) {
    const scale = 10 ** digits;
    let data = "";
    let count = 0;
    let lastX = NaN;
    let lastY = NaN;
    for (let i = 0; i < points.length; i += 2) {
      const x = Math.round(points[i] * scale);
      const y = Math.round(points[i + 1] * scale);
      if (x === lastX && y === lastY) continue;
      data += `${count++ === 0 ? "M" : "L"}${decimal(x, digits)},${decimal(y, digits)}`;
      lastX = x;
      lastY = y;
    }
    if (count >= least || digits === MOST_DIGITS) return data;
  }
}

const TENTHS = ["", ".1", ".2", ".3", ".4", ".5", ".6", ".7", ".8", ".9"];

/** Whole numbers print several times faster than fractions do. */
function decimal(units: number, digits: number): string {
  if (digits !== 1 || units < 0) return String(units / 10 ** digits);
  return ((units / 10) | 0) + TENTHS[units % 10];
}
