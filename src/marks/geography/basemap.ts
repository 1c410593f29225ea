import * as v from "valibot";
import type { Theme } from "../../scales/themes.ts";
import { boolean, keys } from "../../validate/schema.ts";
import { highlightSchema } from "./area-options.ts";

const part = v.optional(boolean());

export const schema = keys({
  mark: v.literal("basemap"),
  /** These places are marked out. */
  highlight: highlightSchema,
  /** Each of these switches a part on or off. `labels: false` leaves out all names, and the cities. */
  sphere: part,
  relief: part,
  graticule: part,
  countries: part,
  ice: part,
  provinces: part,
  rivers: part,
  lakes: part,
  borders: part,
  seas: part,
  cities: part,
  labels: part,
});

export type BasemapOptions = v.InferOutput<typeof schema>;

const PARTS = [
  "sphere",
  "relief",
  "graticule",
  "countries",
  "ice",
  "provinces",
  "rivers",
  "lakes",
  "borders",
  "seas",
  "cities",
  "labels",
] as const;

/** Lists the marks that make up a basemap, from the bottom up. */
export function partsOfBasemap(
  options: BasemapOptions,
  theme: Theme,
): { name: (typeof PARTS)[number]; isOn: boolean }[] {
  const defaults: Record<string, boolean | undefined> = {
    relief: !!theme.hasRelief,
    seas: options.labels,
    cities: options.labels,
  };
  return PARTS.map((name) => ({ name, isOn: options[name] ?? defaults[name] ?? true }));
}
