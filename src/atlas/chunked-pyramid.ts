import { createCache } from "../arrays/cache.ts";
import { isBoxVisible } from "../geo/lod/box-visibility.ts";
import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid, Region } from "../geo/lod/pyramid.ts";
import { TOLERANCES_RAD } from "../geo/lod/pyramid.ts";
import { runTask, startWorker } from "../worker/run-task.ts";
import type { AtlasIndex, Runs } from "./atlas-index.ts";
import { withFiles } from "./files.ts";

export interface PyramidOptions {
  /** An error calls the layer by this name. */
  subject: string;
  isDeferred?: boolean;
  /** This renumbers the chunks' features. */
  featureMap?: Int32Array;
  hasExtras?: boolean;
  /** The coarsest level stands in for the polygons round a region, so that a pan shows no holes. */
  hasBackdrop?: boolean;
}

/** A pyramid keeps this many regions, for the renderers and the export to share. */
export const CACHED_REGIONS = 3;

/** Returns the levels of a layer of the atlas. Its finer levels are loaded by region. */
export function chunkedPyramid(
  { featureCount, levels }: AtlasIndex,
  options: PyramidOptions,
): LodPyramid {
  const { subject, isDeferred, featureMap, hasExtras, hasBackdrop } = options;
  const entries = levels.map((level) => level.filter(([, , isExtra]) => hasExtras || !isExtra));
  const [wholeLevels, regions] = [Infinity, CACHED_REGIONS].map(createCache<Promise<Level>>);

  const load = (index: number, region?: Region): Promise<Level> => {
    const urls = (region?.chunks.map((chunk) => entries[index][chunk]) ?? entries[index]).map(
      ([url]) => url,
    );
    const cap = hasBackdrop ? region?.surroundings : undefined;
    startWorker();
    return withFiles(subject, cap ? [...urls, entries[0][0][0]] : urls, (files) =>
      runTask("decodeLevel", files.slice(0, urls.length), TOLERANCES_RAD[index], {
        featureCount,
        featureMap,
        backdrop: cap && { chunk: files[urls.length], cap },
      }),
    );
  };
  return {
    tolerancesRad: TOLERANCES_RAD,
    isDeferred,
    chunksIn(index, view) {
      if (!entries[index].some(([, bounds]) => bounds)) return undefined;
      return entries[index].flatMap(([, bounds], chunk) =>
        !bounds || isBoxVisible(bounds, view) ? [chunk] : [],
      );
    },
    level: (index, region) =>
      region
        ? regions(`${index} ${region.chunks} ${hasBackdrop && !!region.surroundings}`, () =>
            load(index, region),
          )
        : wholeLevels(index, () => load(index)),
  };
}

/** Returns the value of each feature. */
export function expandRuns<Value>(runs: Runs<Value>): Value[] {
  return runs.flatMap(([count, value]) => Array(count).fill(value));
}

export function stepsOf(runs: Runs): Uint8Array {
  return Uint8Array.from(expandRuns(runs));
}
