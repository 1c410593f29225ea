import { geoVoronoi } from "d3-geo-voronoi";
import * as v from "valibot";
import { pathShapes } from "../../geo/topology/shapes.ts";
import { columnOfValues } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import { valueAt } from "../../io/table.ts";
import { formatValue } from "../../scales/format.ts";
import { keys } from "../../validate/schema.ts";
import { columnOf, encode } from "../channels/encoding.ts";
import { columnChannel } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { columnsAt, distinctPoints, outlined } from "./neighbours.ts";
import { keptPoints, planShapes, summaryEntries } from "./summary.ts";

export const schema = keys({
  mark: v.literal("hull"),
  /**
   * Each value of this channel gets its own hull. The default is the fill or the stroke channel.
   */
  z: columnChannel,
  ...summaryEntries,
});

/**
 * Draws the convex hull of each group of points. A hull takes its data from its first point's row.
 */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  const { fill, stroke } = encode(options, kept.data);
  const z = options.z === undefined ? (fill ?? stroke) : columnOf("z", options.z, kept.data);
  const groups = new Map<string, number[]>();
  kept.rows.forEach((row, point) => {
    const name = z ? formatValue(valueAt(z, row)) : "All points";
    if (!groups.get(name)?.push(point)) groups.set(name, [point]);
  });

  const withoutHull = new Tally();
  const hulls = [...groups].map(([name, points]) => {
    const { positions } = distinctPoints({
      ...kept,
      rows: new Uint32Array(points),
      positionOf: (i) => kept.positionOf(points[i]),
    });
    const hull = positions.length > 2 ? geoVoronoi(positions).hull() : null;
    if (hull?.type === "Polygon") return [hull.coordinates.map((ring) => ring.flat())];
    withoutHull.add(() => name);
    return [];
  });
  for (const note of withoutHull.notes(
    "group",
    "has no hull: it has under three places, or no hemisphere holds them",
    "have no hull: they have under three places, or no hemisphere holds them",
  ))
    context.warn(`${kept.data.name}: ${note}`);

  const dataColumns = columnsAt(
    kept,
    [...groups.values()].map(([first]) => kept.rows[first]),
  );
  const columns = [columnOfValues("name", [...groups.keys()]), ...dataColumns];
  return planShapes(
    { name: kept.data.name, shapes: pathShapes(hulls, true), columns, convention: "d3" },
    outlined(options, context),
    context,
  );
}
