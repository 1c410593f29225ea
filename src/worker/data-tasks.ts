import { centersOf } from "../geo/centers.ts";
import { buildTopology, type Reading } from "../geo/clean.ts";
import { contourShapes } from "../geo/contours.ts";
import { greatArcs } from "../geo/curves.ts";
import { densityGrid } from "../geo/density.ts";
import { type Level, prepareLevel } from "../geo/level.ts";
import { findOverlaps } from "../geo/overlaps.ts";
import { indexPoints } from "../geo/point-index.ts";
import { ribbonsOf } from "../geo/ribbons.ts";
import type { Shapes } from "../geo/shapes.ts";
import { simplify } from "../geo/simplify.ts";
import type { Topology } from "../geo/topology.ts";
import { serveTasks } from "./serve-tasks.ts";

/** The work on users' data. It has a worker of its own, which a plain globe does not download. */
export const tasks = {
  cleanShapes(shapes: Shapes, convention: Reading): Topology {
    const topology = buildTopology(shapes, convention);
    return { ...topology, ...findOverlaps(topology) };
  },

  simplifyLevel(topology: Topology, toleranceRad: number): Level {
    return prepareLevel(simplify(topology, toleranceRad), toleranceRad);
  },

  centersOf,
  contourShapes,
  densityGrid,
  greatArcs,
  indexPoints,
  ribbonsOf,
};

serveTasks(tasks);
