import * as v from "valibot";
import { findNeighbours } from "../geo/neighbours.ts";
import { keys } from "../input/schema.ts";
import { sourceSchema } from "../io/source.ts";
import { colorApart } from "../scales/map-coloring.ts";
import type { Layer } from "./layer.ts";
import { mapLayers, ownColors } from "./map-layers.ts";
import { type MarkContext, paint, styleEntries } from "./mark.ts";

export const countriesSchema = keys({
  mark: v.literal("countries"),
  /** A table with a column of countries, which are then picked out. */
  data: v.optional(sourceSchema),
  ...styleEntries,
});

export async function countries(
  options: v.InferOutput<typeof countriesSchema>,
  context: MarkContext,
): Promise<Layer[]> {
  const { theme, map } = context;
  const land =
    theme.land.length > 1 && options.data === undefined
      ? colorApart(findNeighbours(await map.detail.level(0)), theme.land)
      : ownColors(map, "fill", theme.land[0]);
  let fill = paint(options, "fill", land);
  if (options.data !== undefined) {
    const { joinRows } = await import("./join.ts");
    const features = await joinRows(await context.load(options.data), context);
    fill = new Uint32Array(map.featureCount).fill(theme.land[0]);
    for (const feature of features) fill[feature] = paint(options, "fill", theme.accent);
  }
  const stroke = paint(options, "stroke", theme.border);
  const strokeWidthPx = options.strokeWidth ?? 0.6;
  const area = { fill, stroke, strokeWidthPx };
  return mapLayers(map, { area, line: stroke, point: { ...area, radiusPx: 3 } });
}
