import { geoVoronoi } from "d3-geo-voronoi";
import * as v from "valibot";
import { pathShapes } from "../../geo/topology/shapes.ts";
import { keys } from "../../validate/schema.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { columnsAt, distinctPoints, outlined } from "./neighbours.ts";
import { keptPoints, planShapes, summaryEntries } from "./summary.ts";

export const schema = keys({ mark: v.literal("voronoi"), ...summaryEntries });

/**
 * Draws each point's Voronoi cell, which is the part of the sphere that is nearest to it. A cell
 * takes its data from its point's row.
 */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  const { positions, rows } = distinctPoints(kept, context);
  if (positions.length < 2) return { layers: () => [] };
  const cells = geoVoronoi(positions)
    .polygons()
    .features.map(({ geometry }) =>
      geometry?.type === "Polygon" ? [geometry.coordinates.map((ring) => ring.flat())] : [],
    );
  const derived = {
    name: kept.data.name,
    shapes: pathShapes(cells, true),
    columns: columnsAt(kept, rows),
    convention: "d3" as const,
  };
  return planShapes(derived, outlined(options, context), context);
}
