import { centersOf } from "../geo/centers.ts";
import { buildTopology } from "../geo/clean.ts";
import { decodeTopology } from "../geo/codec.ts";
import { greatArcs } from "../geo/curves.ts";
import { graticuleTopology } from "../geo/graticule.ts";
import { type Level, prepareLevel } from "../geo/level.ts";
import { buildMeshes } from "../geo/mesh.ts";
import { findOverlaps } from "../geo/overlaps.ts";
import { indexPoints } from "../geo/point-index.ts";
import { ribbonsOf } from "../geo/ribbons.ts";
import type { Convention, Shapes } from "../geo/shapes.ts";
import { simplify } from "../geo/simplify.ts";
import type { Topology } from "../geo/topology.ts";

/** The geometry work that is too slow for a page's main thread. Plain data goes in and out. */
export const tasks = {
  decodeLevel(bytes: Uint8Array, toleranceRad: number): Level {
    return prepareLevel(decodeTopology(bytes), toleranceRad);
  },

  cleanShapes(shapes: Shapes, convention: Convention): Topology {
    const topology = buildTopology(shapes, convention);
    return { ...topology, ...findOverlaps(topology) };
  },

  centersOf,
  greatArcs,
  indexPoints,
  ribbonsOf,

  simplifyLevel(topology: Topology, toleranceRad: number): Level {
    return prepareLevel(simplify(topology, toleranceRad), toleranceRad);
  },

  graticuleLevel(stepDeg: number, toleranceRad: number): Level {
    return prepareLevel(graticuleTopology(stepDeg, toleranceRad), toleranceRad);
  },

  buildMeshes,
};

export type Tasks = typeof tasks;

export interface Job {
  id: number;
  name: keyof Tasks;
  args: unknown[];
}

export type Outcome = { id: number; result: unknown } | { id: number; error: string };

export function perform({ name, args }: Omit<Job, "id">): unknown {
  return (tasks[name] as (...args: unknown[]) => unknown)(...args);
}
