import { contourShapes } from "../geo/generate/contours.ts";
import type { Curves } from "../geo/generate/curves.ts";
import { flatCurves, greatArcs } from "../geo/generate/curves.ts";
import { densityGrid } from "../geo/generate/density.ts";
import { reliefLevel } from "../geo/generate/relief.ts";
import { type Level, prepareLevel } from "../geo/lod/level.ts";
import { simplify } from "../geo/lod/simplify.ts";
import { centersOf } from "../geo/measure/centers.ts";
import { findOverlaps } from "../geo/measure/overlaps.ts";
import type { Ribbons } from "../geo/mesh/ribbons.ts";
import { ribbonsOf } from "../geo/mesh/ribbons.ts";
import { indexPoints } from "../geo/sphere/point-index.ts";
import { buildTopology, type RingConvention } from "../geo/topology/clean.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import { classifyArcs } from "../geo/topology/topology.ts";
import { serveTasks } from "./protocol.ts";

/**
 * These tasks process users' data, and relief. They have their own worker, which a plain globe does not
 * download.
 */
export const tasks = serveTasks({
  cleanShapes(shapes: Shapes, convention: RingConvention): Topology {
    const topology = buildTopology(shapes, convention);
    return { ...topology, ...findOverlaps(topology), arcClasses: classifyArcs(topology) };
  },

  simplifyLevel(topology: Topology, toleranceRad: number): Level {
    return prepareLevel(simplify(topology, toleranceRad), toleranceRad);
  },

  flatRibbonsOf: (curves: Curves): Ribbons => ribbonsOf(flatCurves(curves)),

  centersOf,
  contourShapes,
  densityGrid,
  greatArcs,
  indexPoints,
  reliefLevel,
  ribbonsOf,
});
