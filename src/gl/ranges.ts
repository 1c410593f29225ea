import type { Mesh } from "../geo/mesh/mesh.ts";
import type { Caps } from "../geo/sphere/cap.ts";

/** A range is a consecutive part of a mesh's indices. It takes one draw call. */
export interface Range {
  offset: number;
  count: number;
}

/** However many features there are, a mesh takes at most this many draw calls. */
export const MAX_RANGES = 24;

/**
 * Returns ranges that include every wanted batch, and as few others as `MAX_RANGES` allows. A gap of
 * fewer than `minGap` indices is drawn too.
 */
export function visibleRanges(
  { batchStarts, batchCaps }: Pick<Mesh, "batchStarts" | "batchCaps">,
  isWanted: (caps: Caps, batch: number) => boolean,
  minGap = 0,
): Range[] {
  const ranges: Range[] = [];
  const gaps: number[] = [];
  let end = -1;
  for (let batch = 0; batch + 1 < batchStarts.length; batch++) {
    if (!isWanted(batchCaps, batch)) continue;
    const offset = batchStarts[batch];
    if (offset !== end) {
      if (ranges.length > 0) gaps.push(offset - end);
      ranges.push({ offset, count: 0 });
    }
    end = batchStarts[batch + 1];
    ranges[ranges.length - 1].count += end - offset;
  }

  const widest = new Set(
    [...gaps.keys()]
      .filter((i) => gaps[i] >= minGap)
      .sort((a, b) => gaps[b] - gaps[a])
      .slice(0, MAX_RANGES - 1),
  );
  const merged = ranges.slice(0, 1);
  gaps.forEach((gap, i) => {
    if (widest.has(i)) merged.push(ranges[i + 1]);
    else merged[merged.length - 1].count += gap + ranges[i + 1].count;
  });
  return merged;
}
