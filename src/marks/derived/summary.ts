import { enclosingRadiusKm } from "../../geo/measure/radius.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { RingConvention } from "../../geo/topology/clean.ts";
import type { Shapes } from "../../geo/topology/shapes.ts";
import { sourceSchema } from "../../io/source.ts";
import type { Column } from "../../io/table.ts";
import { planFeatures } from "../base/geo.ts";
import { keptRows } from "../channels/filter.ts";
import {
  dashSchema,
  fillEntries,
  type OptionsOf,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import type { Data, MarkContext, Plan } from "../mark.ts";
import { locate } from "../points/locate.ts";

// The marks that derive their own shapes from points share this code.

/** These options apply to the derived shapes. The other options apply to the input rows. */
const styleEntries = {
  ...fillEntries,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  title: rowEntries.title,
};

export const summaryEntries = {
  data: sourceSchema,
  ...positionEntries,
  ...rowEntries,
  ...styleEntries,
};

type Options = OptionsOf<typeof summaryEntries>;

export interface KeptPoints {
  data: Data;
  /** The points are quantized to the grid. */
  points: Int32Array;
  rows: Uint32Array;
  positionOf(point: number): LonLat;
  /**
   * Returns how far the points extend from their centre. It includes the points that are filtered
   * out, so that a slider does not change the result.
   */
  radiusKm(): number;
}

export async function keptPoints(options: Options, context: MarkContext): Promise<KeptPoints> {
  const data = await context.load(options.data);
  const isKept = keptRows(options.filter, data);
  const all = await locate(options, data, context);
  let { points, rows } = all;
  if (isKept) {
    points = points.filter((_, i) => isKept[rows[i >> 1]]);
    rows = rows.filter((row) => isKept[row]);
  }
  return {
    data,
    points,
    rows,
    positionOf: (point) => gridLonLat(points, point),
    radiusKm: () => enclosingRadiusKm(all.points),
  };
}

/** Draws derived shapes with the geo mark. The channels refer to `columns`. */
export async function planShapes(
  derived: { name: string; shapes: Shapes; columns: Column[]; convention: RingConvention },
  options: Partial<Options>,
  context: MarkContext,
): Promise<Plan> {
  const data = await context.derive(
    derived.name,
    derived.shapes,
    derived.columns,
    derived.convention,
  );
  const style = Object.fromEntries(Object.entries(options).filter(([key]) => key in styleEntries));
  return planFeatures(data, style, context.theme);
}
