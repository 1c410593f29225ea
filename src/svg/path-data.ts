// Each ring or line starts at an absolute point and continues in relative steps, which takes half
// the bytes. Points are rounded before the steps are computed, so rounding errors do not add up.

/** One decimal place is wrong by at most 0.05 pixels, a tenth of the simplification tolerance. */
const MIN_DIGITS = 1;

/** Returns the decimal places for an export whose outlines must be within `precision` pixels. */
export function digitsFor({ precision = 0.5 }: { precision?: number }): number {
  return Math.max(MIN_DIGITS, Math.ceil(-Math.log10(precision / 3)));
}

/** With this many decimal places, the Vatican still has an area on a globe 800 pixels wide. */
const MAX_DIGITS = 4;

/** Returns the `d` attribute for rings, which are flat lists of x and y. */
export function ringsData(rings: number[][], digits = MIN_DIGITS): string {
  let data = "";
  for (const ring of rings) data += `${pointsData(ring, 3, digits)}Z`;
  return data;
}

export function linesData(lines: number[][], digits = MIN_DIGITS): string {
  let data = "";
  for (const line of lines) data += pointsData(line, 2, digits);
  return data;
}

/**
 * Writes points with the fewest digits that keep `minPoints` of them distinct, so that no tiny
 * shape vanishes.
 */
function pointsData(points: number[], minPoints: number, minDigits: number): string {
  for (let digits = minDigits; ; digits++) {
    const scale = 10 ** digits;
    let x = Math.round(points[0] * scale);
    let y = Math.round(points[1] * scale);
    let data = `M${x / scale},${y / scale}`;
    let count = 1;
    for (let i = 2; i < points.length; i += 2) {
      const dx = Math.round(points[i] * scale) - x;
      const dy = Math.round(points[i + 1] * scale) - y;
      if (dx === 0 && dy === 0) continue;
      // A minus sign is a separator in itself.
      const separator = count++ === 1 ? "l" : dx < 0 ? "" : " ";
      data += separator + formatStep(dx, scale) + (dy < 0 ? "" : ",") + formatStep(dy, scale);
      x += dx;
      y += dy;
    }
    if (count >= minPoints || digits === MAX_DIGITS) return data;
  }
}

/** Nearly every step is under ten pixels, and this lookup table is much faster than formatting. */
const SHORT_STEPS = /* @__PURE__ */ Array.from({ length: 201 }, (_, i) =>
  formatNumber((i - 100) / 10),
);

function formatStep(units: number, scale: number): string {
  return scale === 10 && Math.abs(units) <= 100
    ? SHORT_STEPS[units + 100]
    : formatNumber(units / scale);
}

function formatNumber(value: number): string {
  return String(value).replace(/^(-?)0\./, "$1.");
}
