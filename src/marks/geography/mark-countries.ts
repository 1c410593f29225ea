import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { valueAt } from "../../io/table.ts";
import type { Features, Paint } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { fade } from "../../scales/color.ts";
import type { Legend } from "../../scales/legend.ts";
import { featuresOf } from "../base/map-layers.ts";
import type { LayersByStep, MarkContext } from "../mark.ts";
import type { AreaOptions, Group } from "./area-options.ts";
import type { AreaRows } from "./area-rows.ts";
import type { Painted } from "./groups.ts";
import { paintGroups, withGroupNames } from "./groups.ts";
import {
  cityHighlightLayers,
  highlightFill,
  outlineLayers,
  resolveHighlight,
} from "./highlight.ts";
import { highlightRings, spotsOf, valueRings } from "./rings.ts";

/** This is what the countries mark adds for its highlight and its table. */
export interface MarkedCountries {
  /** In this map, a territory that is highlighted or has a row is a feature of its own. */
  map: FeatureSet;
  highlighted: Set<number>;
  /** The highlighted countries take this fill, unless they keep their own. */
  fill?: Color;
  /** These countries are painted by a group, whatever else would colour them. */
  painted: Painted["countries"];
  features: Features;
  legend?: Legend;
  layers(paint: Paint): LayersByStep;
}

export async function markCountries(
  options: AreaOptions & { groups?: Group[] },
  rows: AreaRows | undefined,
  context: MarkContext,
): Promise<MarkedCountries> {
  const { map, theme, surroundings } = context;
  const {
    features: highlighted,
    provinces,
    cities,
  } = await resolveHighlight(options.highlight ?? [], context);
  const groups = await paintGroups(options.groups ?? [], context);
  const features = withGroupNames(rows?.features ?? featuresOf(map), groups.countries);
  const hasValue = (feature: number): boolean =>
    !!rows?.hasRow?.(feature) &&
    !rows.isShared(feature) &&
    (!rows.encoding.fill || valueAt(rows.encoding.fill, feature) !== null);
  const inTable =
    map.countries && options.data !== undefined ? [...map.places.keys()].filter(hasValue) : [];
  const valued = [...new Set([...inTable, ...groups.countries.keys()])];
  const pyramid = pyramidShowing([...highlighted, ...valued], context);
  const [highlightedSpots, valuedSpots] = [
    await spotsOf(map, [...highlighted]),
    await spotsOf(map, valued),
  ];
  const provinceLayers =
    provinces.length > 0 && !surroundings.hasProvinces
      ? (await import("./mark-provinces.ts")).highlightedProvinces(provinces, context)
      : undefined;
  const isOverData = rows?.encoding.fill !== undefined || rows?.hasRow !== undefined;
  const keepsFill =
    highlighted.size === 0 || isOverData || (surroundings.hasBasemap && surroundings.hasRelief);
  return {
    map: pyramid === map.pyramid ? map : { ...map, pyramid },
    highlighted,
    fill: keepsFill ? undefined : highlightFill(context),
    painted: groups.countries,
    features,
    legend: groups.legend,
    layers({ fill }) {
      const outline = outlineLayers(
        { pyramid, featureCount: map.featureCount, features: highlighted, isOverData },
        context,
        true,
      );
      const parts: (LayersByStep | undefined)[] = [
        () => groups.layers,
        provinceLayers,
        (step) =>
          highlighted.size > 0 &&
          (isOverData || surroundings.hasBasemap || theme.lines || groups.countries.size > 0)
            ? outline(step)
            : [],
        valueRings(valuedSpots, map.featureCount, features, fill, fade(theme.text, 0.7)),
        highlightRings(highlightedSpots, map.featureCount, features, context),
        cityHighlightLayers(cities, context),
      ];
      return (step) => parts.flatMap((layersAt) => layersAt?.(step) ?? []);
    },
  };
}

/** Returns outlines in which each of some features has its land, or else warns that it has none. */
function pyramidShowing(features: number[], { map, warn }: MarkContext): LodPyramid {
  const { countries } = map;
  if (!countries) return map.pyramid;
  const landless = features.filter((feature) => !countries.hasLand(feature));
  for (const { name, partOf } of landless.map((feature) => countries.records[feature]))
    if (partOf !== undefined)
      warn(
        `${name} is not shown, because with ISO borders it is a part of ${countries.records[partOf].name}.`,
      );
  return countries.pyramidWith(landless);
}
