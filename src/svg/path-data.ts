// Each ring or line starts at an absolute point and goes on in steps, which takes half the bytes.
// Points are rounded before the steps are taken, so no error adds up.

/** A twentieth of a pixel at worst: a tenth of what simplifying may cost. */
const DIGITS = 1;

/** For an export whose outlines may stray by no more than `precision` pixels. */
export function digitsFor({ precision = 0.5 }: { precision?: number }): number {
  return Math.max(DIGITS, Math.ceil(-Math.log10(precision / 3)));
}

/** The Vatican, on a globe 800 pixels wide, still has an area at this many. */
const MAX_DIGITS = 4;

/** The `d` of rings, which are flat lists of x and y. */
export function ringsData(rings: number[][], digits = DIGITS): string {
  let data = "";
  for (const ring of rings) data += `${pointsData(ring, 3, digits)}Z`;
  return data;
}

export function linesData(lines: number[][], digits = DIGITS): string {
  let data = "";
  for (const line of lines) data += pointsData(line, 2, digits);
  return data;
}

/** Rounds as far as leaves `least` points apart, so that no speck vanishes. */
function pointsData(points: number[], least: number, fewestDigits: number): string {
  for (let digits = fewestDigits; ; digits++) {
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
      const before = count++ === 1 ? "l" : dx < 0 ? "" : " ";
      data += before + decimal(dx, scale) + (dy < 0 ? "" : ",") + decimal(dy, scale);
      x += dx;
      y += dy;
    }
    if (count >= least || digits === MAX_DIGITS) return data;
  }
}

/** Nearly every step is under ten pixels, and looking one up is far quicker than printing it. */
const SHORT_STEPS = /* @__PURE__ */ Array.from({ length: 201 }, (_, i) => print((i - 100) / 10));

function decimal(units: number, scale: number): string {
  return scale === 10 && Math.abs(units) <= 100 ? SHORT_STEPS[units + 100] : print(units / scale);
}

function print(value: number): string {
  return String(value).replace(/^(-?)0\./, "$1.");
}
