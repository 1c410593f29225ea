import type { Level } from "./level.ts";

/**
 * How far each level's outlines may stray from the source, in radians, coarsest first. The first
 * serves the whole globe in an 800-pixel frame; the last is the source itself.
 */
export const TOLERANCES_RAD = [1.03e-3, 5.1e-4, 2.5e-4, 1.2e-4, 6e-5, 3e-5, 0];

/** The sag of straight edges, a fifth of this and at a right angle to it, makes up half a pixel. */
const SIMPLIFY_PX = 0.48;

/** Geometry at several levels of detail, each made when it is first asked for. */
export interface LodPyramid {
  tolerancesRad: readonly number[];
  level(index: number): Promise<Level>;
}

/** The coarsest level that is true to half a pixel at a scale. */
export function levelFor({ tolerancesRad }: LodPyramid, pxPerRad: number): number {
  const index = tolerancesRad.findIndex((tolerance) => tolerance * pxPerRad <= SIMPLIFY_PX);
  return index < 0 ? tolerancesRad.length - 1 : index;
}

/** Of the levels at hand, the one for a scale or else the nearest. */
export function nearestLevel<Loaded>(
  loaded: Map<number, Loaded>,
  pyramid: LodPyramid,
  pxPerRad: number,
): Loaded {
  const wanted = levelFor(pyramid, pxPerRad);
  const miss = (index: number): number => Math.abs(index - wanted - 0.1);
  return loaded.get([...loaded.keys()].sort((a, b) => miss(a) - miss(b))[0]) as Loaded;
}

/** Keeps each level once it is made. A failure is not kept, so the next request tries again. */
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
