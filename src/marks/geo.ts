import * as v from "valibot";
import { keys, numberIn } from "../input/schema.ts";
import { sourceSchema } from "../io/source.ts";
import { listColumns } from "../io/table.ts";
import { type Colors, fade, NO_COLOR } from "../scales/color.ts";
import type { Layer } from "./layer.ts";
import { mapLayers, ownColors } from "./map-layers.ts";
import { type MarkContext, paint, styleEntries } from "./mark.ts";

export const geoSchema = keys({
  mark: v.literal("geo"),
  data: sourceSchema,
  /** The radius of points, in pixels. */
  r: v.optional(numberIn(0, 100)),
  ...styleEntries,
});

/** A user's polygons, lines and points. As in Plot, giving a fill or a stroke takes away the other. */
export async function geo(
  options: v.InferOutput<typeof geoSchema>,
  { theme, load }: MarkContext,
): Promise<Layer[]> {
  const { map, name, table } = await load(options.data);
  if (!map)
    throw new Error(
      `${name}: it has no geometry, and no columns of longitude and latitude. ${listColumns(table)}`,
    );
  const isPlain = options.fill === undefined && options.stroke === undefined;
  const unless = (colors: Colors): Colors => (isPlain ? colors : NO_COLOR);
  const outline = ownColors(map, "stroke", theme.accent);
  const hasLines = Number(map.own?.topology.lineFeatures.length) > 0;
  return mapLayers(map, {
    area: {
      fill: paint(options, "fill", unless(ownColors(map, "fill", fade(theme.accent, 0.45)))),
      stroke: paint(options, "stroke", unless(outline)),
      strokeWidthPx: options.strokeWidth ?? (hasLines ? 1.5 : 1),
    },
    line: paint(
      {
        ...options,
        stroke: options.stroke ?? (options.fill === "none" ? undefined : options.fill),
      },
      "stroke",
      outline,
    ),
    point: {
      fill: paint(options, "fill", unless(ownColors(map, "marker-color", theme.accent))),
      stroke: paint(options, "stroke", unless(theme.background)),
      strokeWidthPx: options.strokeWidth ?? (isPlain ? 0.75 : 1.5),
      radiusPx: options.r ?? 3.5,
    },
  });
}
