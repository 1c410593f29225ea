import { max, mean, median, min, sum } from "d3-array";
import { cellToBoundary, latLngToCell } from "h3-js";
import * as v from "valibot";
import { clamp } from "../../geo/sphere/vector.ts";
import { pathShapes } from "../../geo/topology/shapes.ts";
import { columnOfValues } from "../../io/columns.ts";
import type { Column } from "../../io/table.ts";
import { hexOf } from "../../scales/color.ts";
import { keys, numberIn, SchemaError } from "../../validate/schema.ts";
import { nextTask } from "../../worker/next-task.ts";
import { numberColumnOf } from "../channels/encoding.ts";
import { isSqlChannel, type SqlChannel } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { type KeptPoints, keptPoints, planShapes, summaryEntries } from "./summary.ts";

export const schema = keys({
  mark: v.literal("hexbin"),
  /**
   * This is the H3 resolution. A cell is about 2,600 km across at 0, and each step divides that by
   * 2.6.
   */
  resolution: v.optional(v.pipe(numberIn(0, 15), v.integer("expected a whole number."))),
  ...summaryEntries,
});

export const ownChannels = ["fill"];

/** Draws the H3 cells that contain a point. Their fill is the count, an aggregate or a colour. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  const cells = await binPoints(kept, options.resolution ?? resolutionFor(kept.radiusKm()));
  const groups = [...cells.values()];
  const columns = [
    columnOfValues("name", [...cells.keys()]),
    columnOfValues(
      "count",
      groups.map(({ length }) => length),
    ),
  ];
  let { fill = "count" } = options;
  if (fill !== "count" && kept.data.table.columns.some(({ name }) => name === fill))
    throw new SchemaError(
      "fill",
      `a cell holds many rows, so give an aggregate, such as { mean: ${fill} }.`,
    );
  if (isSqlChannel("fill", fill)) {
    const column = await aggregate(fill as SqlChannel, groups, kept, context);
    columns.push(column);
    fill = column.name;
  }
  const shapes = pathShapes(
    [...cells.keys()].map((cell) => [[cellToBoundary(cell, true).flat()]]),
    true,
  );
  const outline = {
    stroke: hexOf(context.theme.text),
    strokeOpacity: options.stroke ? 1 : 0.3,
    strokeWidth: 0.4,
  };
  return planShapes(
    { name: kept.data.name, shapes, columns, convention: "atlas" },
    { ...outline, ...options, fill },
    context,
  );
}

/** Chooses a resolution with about 20 cells across the points, or 100 across the whole world. */
function resolutionFor(radiusKm: number): number {
  return clamp(Math.round(Math.log((10 * 2600) / radiusKm) / Math.log(Math.sqrt(7))), 2, 15);
}

/** Binning yields to the event loop after this many points. */
const POINTS_PER_TASK = 10_000;

/** Returns the rows that fall in each cell. */
async function binPoints(
  { rows, points, positionOf }: KeptPoints,
  resolution: number,
): Promise<Map<string, number[]>> {
  const cells = new Map<string, number[]>();
  // Cells are cached by position, because many rows often share one, such as an airport.
  const cache = new Map<number, { lat: number; rows: number[] }>();
  for (let point = 0; point < rows.length; point++) {
    if (point > 0 && point % POINTS_PER_TASK === 0) await nextTask();
    let place = cache.get(points[2 * point]);
    if (place?.lat !== points[2 * point + 1]) {
      const [lon, lat] = positionOf(point);
      const cell = latLngToCell(lat, lon, resolution);
      if (!cells.has(cell)) cells.set(cell, []);
      place = { lat: points[2 * point + 1], rows: cells.get(cell) as number[] };
      if (cache.size < 100_000) cache.set(points[2 * point], place);
    }
    place.rows.push(rows[point]);
  }
  return cells;
}

/** These aggregates are computed without DuckDB. */
const BUILT_IN_AGGREGATES = new Map<string, (values: number[]) => number | undefined>(
  Object.entries({ sum, avg: mean, mean, median, min, max }),
);

async function aggregate(
  given: SqlChannel,
  groups: number[][],
  { data }: KeptPoints,
  context: MarkContext,
): Promise<Column> {
  const [[name, argument]] = Object.entries(given);
  if (name === "count" && (argument === null || argument === "*"))
    return columnOfValues(
      name,
      groups.map(({ length }) => length),
    );
  const reduce = BUILT_IN_AGGREGATES.get(name);
  if (reduce && typeof argument === "string") {
    const { values } = numberColumnOf("fill", argument, data);
    const present = groups.map((rows) =>
      rows.map((row) => values[row]).filter((value) => !Number.isNaN(value)),
    );
    return columnOfValues(
      `${name}(${argument})`,
      present.map((each) => (each.length > 0 ? reduce(each) : null)),
    );
  }
  const groupOf = new Float64Array(data.table.rowCount).fill(-1);
  groups.forEach((rows, group) => {
    for (const row of rows) groupOf[row] = group;
  });
  return context.summarize(data, groupOf, groups.length, given);
}
