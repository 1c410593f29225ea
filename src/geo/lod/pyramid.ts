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
const MAX_SIMPLIFY_ERROR_PX = 0.48;

/** A pyramid holds geometry at several levels of detail, and builds each on its first request. */
export interface LodPyramid {
  tolerancesRad: readonly number[];
  level(index: number): Promise<Level>;
}

/** Returns the coarsest level that is accurate to half a pixel at a scale. */
export function levelFor({ tolerancesRad }: LodPyramid, pxPerRad: number): number {
  const index = tolerancesRad.findIndex(
    (tolerance) => tolerance * pxPerRad <= MAX_SIMPLIFY_ERROR_PX,
  );
  return index < 0 ? tolerancesRad.length - 1 : index;
}

/** Returns the level for a scale if it is loaded, or else the nearest loaded level. */
export function nearestLevel<Loaded>(
  loaded: Map<number, Loaded>,
  pyramid: LodPyramid,
  pxPerRad: number,
): Loaded {
  const wanted = levelFor(pyramid, pxPerRad);
  const distanceTo = (index: number): number => Math.abs(index - wanted - 0.1);
  return loaded.get([...loaded.keys()].sort((a, b) => distanceTo(a) - distanceTo(b))[0]) as Loaded;
}

/** Caches each level once it is built. A failure is not cached, so the next request tries again. */
export function lazyPyramid(
  tolerancesRad: readonly number[],
  make: (index: number) => Promise<Level>,
): LodPyramid {
  const levels = new Map<number, Promise<Level>>();
  return {
    tolerancesRad,
    level(index) {
      const level = levels.get(index) ?? make(index);
      levels.set(index, level);
      level.catch(() => levels.delete(index));
      return level;
    },
  };
}
