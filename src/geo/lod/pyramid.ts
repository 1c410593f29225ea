import { createCache } from "../../arrays/cache.ts";
import type { Caps } from "../sphere/cap.ts";
import type { Level } from "./level.ts";

/**
 * These are the distances by which each level's outlines may differ from the source, coarsest level
 * first. The first level suits the whole globe in an 800-pixel viewport. The last level is the
 * source itself.
 */
export const TOLERANCES_RAD = [1.03e-3, 5.1e-4, 2.5e-4, 1.2e-4, 6e-5, 3e-5, 0];

/**
 * The sag of straight edges adds a fifth of this error, at a right angle to it. The two together
 * stay within half a pixel.
 */
export const MAX_SIMPLIFY_ERROR_PX = 0.48;

/** A pyramid holds geometry at several levels of detail, and builds each on its first request. */
export interface LodPyramid {
  tolerancesRad: readonly number[];
  /** Returns a whole level, or the part of it that a region needs. */
  level(index: number, region?: Region): Promise<Level>;
  /** Lists the chunks of a level that may be in view. A level that is in one piece has none. */
  chunksIn?(index: number, view: LodView): number[] | undefined;
  /** A viewer shows its first frame without waiting for such a pyramid. */
  isDeferred?: boolean;
}

/** This is what a pyramid needs to know about a camera. */
export interface LodView {
  /** This cap is roughly what the viewport shows. */
  cap: Caps;
  isVisible(caps: Caps, index: number): boolean;
}

export interface Region {
  chunks: number[];
  /** The view may move anywhere in this cap before the next region has loaded. */
  surroundings?: Caps;
}

/** Returns the coarsest level that is accurate to half a pixel at a scale. */
export function levelFor({ tolerancesRad }: LodPyramid, pxPerRad: number): number {
  const index = tolerancesRad.findIndex(
    (tolerance) => tolerance * pxPerRad <= MAX_SIMPLIFY_ERROR_PX,
  );
  return index < 0 ? tolerancesRad.length - 1 : index;
}

/** Caches each level once it is built. A failure is not cached, so the next request tries again. */
export function lazyPyramid(
  tolerancesRad: readonly number[],
  make: (index: number) => Promise<Level>,
): LodPyramid {
  const levels = createCache<Promise<Level>>();
  return { tolerancesRad, level: (index) => levels(index, () => make(index)) };
}

/** A picture in motion may be this much further from the source than its level is. */
const COARSE_ERROR_PX = 1.5;

/** Returns the tolerance of a picture in motion at a scale. It changes four times in each octave. */
export function coarseToleranceRad(pxPerRad: number, errorPx = COARSE_ERROR_PX): number {
  return errorPx / 2 ** (Math.ceil(4 * Math.log2(pxPerRad)) / 4);
}
