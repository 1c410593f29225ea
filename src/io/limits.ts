import { FileError } from "./problems.ts";

/** These limits apply to each file. `docs/data.md` gives the reasons. */
export const LIMITS = {
  bytes: 500_000_000,
  "bytes of XML": 250_000_000,
  vertices: 25_000_000,
  "polygons and lines": 4_000_000,
  rows: 16_000_000,
  columns: 5_000,
  cells: 250_000_000,
  "levels of nesting": 200,
};

export function checkLimit(what: keyof typeof LIMITS, amount: number, place = ""): void {
  if (amount <= LIMITS[what]) return;
  const limit = what.startsWith("bytes")
    ? `${LIMITS[what] / 1e6} MB${what.slice(5)}, once unpacked`
    : `${LIMITS[what].toLocaleString("en")} ${what}`;
  throw new FileError(place, `it is over the limit of ${limit}.`);
}
