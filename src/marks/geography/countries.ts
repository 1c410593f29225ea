import * as v from "valibot";
import { findNeighbours } from "../../geo/topology/neighbours.ts";
import type { Color } from "../../scales/color.ts";
import { colorAt, fade, mix, NO_COLOR } from "../../scales/color.ts";
import { colorGraph } from "../../scales/map-coloring.ts";
import { keys } from "../../validate/schema.ts";
import { featuresOf, mapLayers, ownColors } from "../base/map-layers.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { areaEntries, needsRows } from "./area-options.ts";
export const schema = keys({ mark: v.literal("countries"), ...areaEntries });

export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, surroundings } = context;
  const marking =
    options.highlight === undefined && options.data === undefined
      ? undefined
      : await import("./mark-countries.ts");
  const rows = needsRows(options, !!context.map.own)
    ? await (await import("./area-rows.ts")).areaRows(options, context)
    : undefined;
  const marked = await marking?.markCountries(options, rows, context);
  const map = marked?.map ?? context.map;
  const { encoding, hasRow, features = featuresOf(map) } = rows ?? {};
  const highlighted = marked?.highlighted ?? new Set();
  const isPolitical =
    theme.land.length > 1 &&
    !surroundings.hasProvinceData &&
    options.data === undefined &&
    (surroundings.hasBasemap || !options.highlight);
  const land = isPolitical
    ? colorGraph(findNeighbours(await map.pyramid.level(0)), theme.land)
    : ownColors(
        map,
        "fill",
        surroundings.hasProvinceData ? mix(theme.noData, theme.background, 0.6) : theme.land[0],
      );
  const byFeature = (colorOf: (feature: number) => Color): Uint32Array =>
    new Uint32Array(map.featureCount).map((_, feature) => colorOf(feature));

  /** Relief shows through the land. Round a highlight it is veiled, as the colours of a political map are. */
  const groundOf = (feature: number): Color => {
    const isBackground = highlighted.size > 0 && !highlighted.has(feature);
    const color =
      isPolitical && isBackground
        ? mix(colorAt(land, feature), theme.background, 0.6)
        : colorAt(land, feature);
    if (!surroundings.hasRelief) return color;
    return isPolitical ? fade(color, 0.6) : isBackground ? fade(theme.background, 0.42) : NO_COLOR;
  };

  return {
    uses: rows?.uses,
    layers(scales) {
      const ground =
        surroundings.hasRelief || (isPolitical && highlighted.size > 0)
          ? byFeature(groundOf)
          : land;
      const isOutlinedByBorders = surroundings.hasBorders && options.stroke === undefined;
      const paint = paintOf(
        { options, encoding, scales },
        {
          fill: hasRow ? theme.accent : ground,
          stroke: theme.border,
          strokeWidthPx: isOutlinedByBorders ? 0 : 0.6,
        },
      );
      const { fill } = paint;
      if (hasRow && !encoding?.fill)
        paint.fill = byFeature((feature) => colorAt(hasRow(feature) ? fill : ground, feature));
      const highlightColor = isPolitical ? undefined : marked?.fill;
      if (highlightColor !== undefined)
        paint.fill = byFeature((feature) =>
          highlighted.has(feature) ? highlightColor : colorAt(fill, feature),
        );
      const layers = mapLayers(map, features, {
        area: paint,
        line: paint.stroke,
        point: { ...paint, radiusPx: 3 },
      }).map((layer) =>
        layer.kind === "shape" && isOutlinedByBorders
          ? { ...layer, skipsAntialiasing: true }
          : layer,
      );
      const extrasAt = marked?.layers(features, paint);
      return extrasAt ? (step) => [...layers, ...extrasAt(step)] : layers;
    },
  };
}
