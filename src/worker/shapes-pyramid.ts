import { type LodPyramid, lazyPyramid, TOLERANCES_RAD } from "../geo/lod/pyramid.ts";
import type { RingConvention } from "../geo/topology/clean.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import { runDataTask } from "./run-data-task.ts";

/** Builds the shared-arc topology of any shapes, and its levels of detail. */
export async function pyramidOfShapes(
  shapes: Shapes,
  convention: RingConvention,
): Promise<{ topology: Topology; pyramid: LodPyramid }> {
  const topology = await runDataTask("cleanShapes", shapes, convention);
  const pyramid = lazyPyramid(TOLERANCES_RAD, (index) =>
    runDataTask("simplifyLevel", topology, TOLERANCES_RAD[index]),
  );
  return { topology, pyramid };
}
