import type { FeatureSet } from "../../atlas/feature-set.ts";
import { findPlace, noSuchPlace } from "../../atlas/places/look-up.ts";
import { findNeighbours } from "../../geo/topology/neighbours.ts";
import type { Layer } from "../../layers/layer.ts";
import { type Colors, colorAt, parseColor } from "../../scales/color.ts";
import { colorGraph } from "../../scales/map-coloring.ts";
import { SchemaError } from "../../validate/schema.ts";
import { paintOf, withWidths } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import type { CountriesOptions } from "./country-options.ts";
import { countriesSchema } from "./country-options.ts";
import { featuresOf, mapLayers, ownColors } from "./map-layers.ts";

export const schema = countriesSchema;

export async function plan(options: CountriesOptions, context: MarkContext): Promise<Plan> {
  const { theme, map } = context;
  const highlighted = featuresNamed(options.highlight, map);
  const joined = needsRows(options, map)
    ? await (await import("./country-rows.ts")).countryRows(options, context)
    : undefined;
  const { encoding, features = featuresOf(map) } = joined ?? {};
  const land =
    theme.land.length > 1 && options.data === undefined && highlighted.size === 0
      ? colorGraph(findNeighbours(await map.pyramid.level(0)), theme.land)
      : ownColors(map, "fill", theme.land[0]);
  const selectColors = (
    colors: Colors,
    others: Colors,
    isSelected: (feature: number) => boolean,
  ): Uint32Array =>
    new Uint32Array(map.featureCount).map((_, feature) =>
      colorAt(isSelected(feature) ? colors : others, feature),
    );

  return {
    uses: joined?.uses,
    layers(scales): Layer[] {
      const paint = paintOf(
        { options, encoding, scales },
        { fill: joined?.hasRow ? theme.accent : land, stroke: theme.border, strokeWidthPx: 0.6 },
      );
      if (joined?.hasRow && !encoding?.fill)
        paint.fill = selectColors(paint.fill, land, joined.hasRow);
      const isOutlined = encoding?.fill !== undefined || joined?.hasRow !== undefined;
      if (highlighted.size > 0 && !isOutlined)
        paint.fill = selectColors(theme.accent, paint.fill, (feature) => highlighted.has(feature));
      const layers = mapLayers(map, features, {
        area: paint,
        line: paint.stroke,
        point: { ...paint, radiusPx: 3 },
      });
      if (highlighted.size === 0 || !isOutlined) return layers;

      const widths = new Float32Array(map.featureCount).map((_, feature) =>
        highlighted.has(feature) ? 2 : 0,
      );
      const outline = withWidths({ fill: 0, stroke: theme.text, strokeWidthPx: 0 }, widths);
      return [...layers, { kind: "shape", pyramid: map.pyramid, ...outline }];
    },
  };
}

function featuresNamed(names: string | string[] = [], map: FeatureSet): Set<number> {
  return new Set(
    [names].flat().map((name, i) => {
      const feature = findPlace(map.places, name);
      if (feature === undefined)
        throw new SchemaError(`highlight[${i}]`, noSuchPlace(map.places, name).message);
      return feature;
    }),
  );
}

/** Returns whether any option needs data rows. A plain globe downloads no code for channels. */
function needsRows(options: CountriesOptions, { own }: FeatureSet): boolean {
  return Object.entries(options).some(([key, given]) => {
    if (["mark", "highlight", "strokeDasharray"].includes(key)) return false;
    const isColor =
      (key === "fill" || key === "stroke") &&
      typeof given === "string" &&
      !own &&
      parseColor(given) !== undefined;
    return given !== undefined && typeof given !== "number" && !isColor;
  });
}
