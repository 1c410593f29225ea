import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { listColumns } from "../../io/table.ts";
import { type Colors, fade, NO_COLOR } from "../../scales/color.ts";
import type { Theme } from "../../scales/themes.ts";
import { keys } from "../../validate/schema.ts";
import { describeRows } from "../channels/describe.ts";
import { encode, usesOf } from "../channels/encoding.ts";
import { keptRows } from "../channels/filter.ts";
import {
  dashSchema,
  fillEntries,
  numberChannel,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import { keepOnly, paintOf } from "../channels/paint.ts";
import type { Data, MarkContext, Plan } from "../mark.ts";
import { mapLayers, ownColors } from "./map-layers.ts";

export const schema = keys({
  mark: v.literal("geo"),
  data: sourceSchema,
  /** The radius of points is a number of pixels or a column. */
  r: numberChannel(0, 1000),
  ...fillEntries,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

export type GeoStyle = Omit<v.InferOutput<typeof schema>, "mark" | "data">;

/**
 * Draws a user's polygons, lines and points. As in Plot, setting a fill removes the default stroke,
 * and setting a stroke removes the default fill.
 */
export async function plan(
  options: v.InferOutput<typeof schema>,
  { theme, load }: MarkContext,
): Promise<Plan> {
  return planFeatures(await load(options.data), options, theme);
}

/** Plans the layers for data that is already loaded, or that another mark has derived. */
export function planFeatures(data: Data, options: GeoStyle, theme: Theme): Plan {
  const { map, name, table } = data;
  if (!map)
    throw new Error(
      `${name}: it has no geometry, and no columns of longitude and latitude. ${data.positionWarning ?? listColumns(table)}`,
    );
  const encoding = encode(options, data);
  const isKept = keptRows(options.filter, data);
  const features = {
    ...describeRows({ data, encoding, title: options.title, placeOf: map.placeOf }),
    hullOf: map.hullOf,
  };

  const isPlain = options.fill === undefined && options.stroke === undefined;
  const ifPlain = (colors: Colors): Colors => (isPlain ? colors : NO_COLOR);
  const outline = ownColors(map, "stroke", theme.accent);
  const hasLines = Number(map.own?.topology.lineFeatures.length) > 0;
  // Wide outlines would hide the fills when there are thousands of small polygons.
  const areaWidthPx = hasLines ? 1.5 : map.featureCount > 1000 ? 0.4 : 1;
  return {
    uses: usesOf(encoding),
    layers(scales) {
      const styling = { options, encoding, scales };
      const area = paintOf(styling, {
        fill: ifPlain(ownColors(map, "fill", fade(theme.accent, 0.45))),
        stroke: ifPlain(outline),
        strokeWidthPx: areaWidthPx,
      });
      const point = paintOf(styling, {
        fill: ifPlain(ownColors(map, "marker-color", theme.accent)),
        stroke: ifPlain(theme.background),
        strokeWidthPx: isPlain ? 0.75 : 1.5,
      });
      // A line has no interior, so it takes the fill colour if there is no stroke.
      const line = paintOf(styling, {
        stroke: isPlain || options.fill === "none" ? outline : area.fill,
      });
      const radiusPx = (encoding.r && scales.r?.apply(encoding.r)) ?? Number(options.r ?? 3.5);
      return mapLayers(map, features, {
        area: keepOnly(area, isKept),
        line: keepOnly(line, isKept).stroke,
        point: { ...keepOnly(point, isKept), radiusPx },
      });
    },
  };
}
