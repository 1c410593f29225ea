import { graticuleTopology } from "../geo/generate/graticule.ts";
import { coarsenLevel } from "../geo/lod/coarsen.ts";
import { type Level, prepareLevel } from "../geo/lod/level.ts";
import type { MergeOptions } from "../geo/lod/merge-chunks.ts";
import { mergeChunks } from "../geo/lod/merge-chunks.ts";
import { buildMeshes } from "../geo/mesh/mesh.ts";
import { decodeChunk } from "../geo/topology/codec.ts";
import { serveTasks } from "./protocol.ts";

/**
 * These tasks of a plain globe are too slow for the main thread. They take and return plain data.
 */
export const tasks = serveTasks({
  /** Merges encoded chunks of the atlas into one level. */
  decodeLevel(files: Uint8Array[], toleranceRad: number, options: MergeOptions<Uint8Array>): Level {
    const backdrop = options.backdrop && {
      ...options.backdrop,
      chunk: decodeChunk(options.backdrop.chunk),
    };
    return prepareLevel(
      mergeChunks(files.map(decodeChunk), { ...options, backdrop }),
      toleranceRad,
    );
  },

  graticuleLevel(stepDeg: number, toleranceRad: number): Level {
    return prepareLevel(graticuleTopology(stepDeg, toleranceRad), toleranceRad);
  },

  buildMeshes,
  coarsenLevel,
});
