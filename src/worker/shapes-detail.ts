import type { Reading } from "../geo/clean.ts";
import { type Detail, lazyDetail, TOLERANCES_RAD } from "../geo/detail.ts";
import type { Shapes } from "../geo/shapes.ts";
import type { Topology } from "../geo/topology.ts";
import { runDataTask } from "./run-data-task.ts";

/** The shared topology of any shapes, and its levels of detail. */
export async function detailOfShapes(
  shapes: Shapes,
  convention: Reading,
): Promise<{ topology: Topology; detail: Detail }> {
  const topology = await runDataTask("cleanShapes", shapes, convention);
  const detail = lazyDetail(TOLERANCES_RAD, (index) =>
    runDataTask("simplifyLevel", topology, TOLERANCES_RAD[index]),
  );
  return { topology, detail };
}
