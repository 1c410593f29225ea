import * as v from "valibot";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import { findNeighbours } from "../../geo/topology/neighbours.ts";
import { ARC_CLASSES } from "../../geo/topology/topology.ts";
import type { ShapeLayer } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { colorAt, fade, mix, NO_COLOR } from "../../scales/color.ts";
import { colorGraph } from "../../scales/map-coloring.ts";
import type { Theme } from "../../scales/themes.ts";
import { keys } from "../../validate/schema.ts";
import { featuresOf, mapLayers, ownColors } from "../base/map-layers.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { areaEntries, groupsSchema, needsRows } from "./area-options.ts";
export const schema = keys({
  mark: v.literal("countries"),
  ...areaEntries,
  /** Each group paints some places in one colour, and is named in a legend. */
  groups: groupsSchema,
});

export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, surroundings } = context;
  const marking =
    (options.highlight ?? options.groups ?? options.data) === undefined
      ? undefined
      : await import("./mark-countries.ts");
  const rows = needsRows(options, !!context.map.own)
    ? await (await import("./area-rows.ts")).areaRows(options, context)
    : undefined;
  const marked = await marking?.markCountries(options, rows, context);
  const map = marked?.map ?? context.map;
  const { encoding, hasRow } = rows ?? {};
  const features = marked?.features ?? rows?.features ?? featuresOf(map);
  const highlighted = marked?.highlighted ?? new Set();
  const isPolitical =
    theme.land.length > 1 &&
    !surroundings.hasProvinceData &&
    (options.data ?? options.groups) === undefined &&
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
    legend: marked?.legend,
    layers(scales) {
      const ground =
        surroundings.hasRelief || (isPolitical && highlighted.size > 0)
          ? byFeature(groundOf)
          : land;
      const isOutlinedByBorders =
        (surroundings.hasBorders || !!theme.lines) && options.stroke === undefined;
      const paint = paintOf(
        { options, encoding, scales },
        {
          fill: hasRow ? theme.accent : ground,
          stroke: theme.border,
          strokeWidthPx: isOutlinedByBorders ? 0 : 0.6,
        },
      );
      const { fill } = paint;
      const highlightColor = isPolitical ? undefined : marked?.fill;
      const fillOf = (feature: number): Color => {
        const isGround = hasRow && !encoding?.fill && !hasRow(feature);
        return (
          marked?.painted.get(feature)?.color ??
          (highlighted.has(feature) ? highlightColor : undefined) ??
          colorAt(isGround ? ground : fill, feature)
        );
      };
      if (marked || hasRow) paint.fill = byFeature(fillOf);
      const layers = mapLayers(map, features, {
        area: paint,
        line: paint.stroke,
        point: { ...paint, radiusPx: 3 },
      }).map((layer) =>
        layer.kind === "shape" && isOutlinedByBorders
          ? { ...layer, skipsAntialiasing: true }
          : layer,
      );
      if (theme.lines && isOutlinedByBorders && !surroundings.hasBorders)
        layers.push(...houseOutlines(map, theme.lines.coastPx, theme));
      const extrasAt = marked?.layers(paint);
      return extrasAt ? (step) => [...layers, ...extrasAt(step)] : layers;
    },
  };
}

/** A house style draws coasts and borders apart, even without the borders mark. */
function houseOutlines({ pyramid }: FeatureSet, coastPx: number, theme: Theme): ShapeLayer[] {
  const lines = [
    ["coasts", ARC_CLASSES.edge, theme.geography.coast, coastPx],
    ["national borders", ARC_CLASSES.border, theme.border, 0.6],
  ] as const;
  return lines.map(([name, arcClass, stroke, strokeWidthPx]) => ({
    kind: "shape",
    pyramid,
    arcs: { name, arcClass },
    fill: NO_COLOR,
    stroke,
    strokeWidthPx,
  }));
}
