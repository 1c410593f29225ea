import { graticuleTopology } from "../geo/generate/graticule.ts";
import { type Level, prepareLevel } from "../geo/lod/level.ts";
import { buildMeshes } from "../geo/mesh/mesh.ts";
import { decodeTopology } from "../geo/topology/codec.ts";
import { serveTasks } from "./protocol.ts";

/**
 * These tasks of a plain globe are too slow for the main thread. They take and return plain data.
 */
export const tasks = serveTasks({
  decodeLevel(bytes: Uint8Array, toleranceRad: number): Level {
    return prepareLevel(decodeTopology(bytes), toleranceRad);
  },

  graticuleLevel(stepDeg: number, toleranceRad: number): Level {
    return prepareLevel(graticuleTopology(stepDeg, toleranceRad), toleranceRad);
  },

  buildMeshes,
});
