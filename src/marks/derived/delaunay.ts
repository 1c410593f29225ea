import { geoVoronoi } from "d3-geo-voronoi";
import * as v from "valibot";
import { pathShapes } from "../../geo/topology/shapes.ts";
import { columnOfValues } from "../../io/columns.ts";
import { keys } from "../../validate/schema.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { distinctPoints, outlined } from "./neighbours.ts";
import { keptPoints, planShapes, summaryEntries } from "./summary.ts";

export const schema = keys({ mark: v.literal("delaunay"), ...summaryEntries });

/** Draws the spherical Delaunay triangulation of the points as one mesh of great circles. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  const { positions } = distinctPoints(kept);
  if (positions.length < 2) return { layers: () => [] };
  const edges = geoVoronoi(positions)
    .mesh()
    .coordinates.map((edge) => edge.flat());
  const derived = {
    name: kept.data.name,
    shapes: pathShapes([[edges]], false),
    columns: [columnOfValues("name", ["Delaunay mesh"])],
    convention: "d3" as const,
  };
  return planShapes(derived, outlined(options, context), context);
}
