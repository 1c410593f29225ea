import type { Features, Layer, ShapeLayer } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { parseColor } from "../../scales/color.ts";
import type { Legend, SwatchLegend } from "../../scales/legend.ts";
import type { MarkContext } from "../mark.ts";
import type { Group } from "./area-options.ts";
import { resolveHighlight } from "./highlight.ts";

/**
 * Groups that have no colour of their own take these in turn. None is blue, which would be taken for
 * water, and the first stands apart from the red of pins and of the usual scheme.
 */
export const GROUP_COLORS = ["#6db79b", "#f2bd4b", "#a584bd", "#e4684e", "#e99fc0", "#8c7a6b"];

export function colorOfGroup({ color }: Group, index: number): string {
  return color ?? GROUP_COLORS[index % GROUP_COLORS.length];
}

/** This is what some groups paint. A place that is in several has the last. */
export interface Painted {
  countries: Map<number, { name?: string; color: Color }>;
  /** These layers paint the provinces. */
  layers: Layer[];
  legend?: Legend;
}

export async function paintGroups(groups: Group[], context: MarkContext): Promise<Painted> {
  const [countries, provinces]: Painted["countries"][] = [new Map(), new Map()];
  const items: SwatchLegend["items"] = [];
  for (const [i, group] of groups.entries()) {
    const { name, places } = group;
    const paint = { name, color: parseColor(colorOfGroup(group, i)) as Color };
    const key = `groups[${i}].places`;
    const found = await resolveHighlight(places, context, { key, needsArea: true });
    for (const feature of found.features) countries.set(feature, paint);
    for (const { feature = 0 } of found.provinces) provinces.set(feature, paint);
    if (name?.trim() && places.length > 0) items.push({ text: name, color: paint.color });
  }
  return {
    countries,
    layers: provinces.size > 0 ? [await provinceLayer(provinces)] : [],
    legend: items.length > 0 ? { kind: "swatches", label: "", items } : undefined,
  };
}

/** Describes each painted feature with its group's name as its value. */
export function withGroupNames(features: Features, painted: Painted["countries"]): Features {
  return {
    ...features,
    describe(feature, record) {
      const description = features.describe(feature, record);
      const value = painted.get(feature)?.name;
      const title = `${description.title ?? description.name}\n${value}`;
      return value ? { ...description, value, title } : description;
    },
  };
}

async function provinceLayer(painted: Painted["countries"]): Promise<ShapeLayer> {
  const { provinceAreas } = await import("./mark-provinces.ts");
  const layer = provinceAreas([...painted].map(([feature, { color }]) => [feature, color]));
  return { ...layer, features: withGroupNames(layer.features, painted) };
}
