import type { Theme } from "../../scales/themes.ts";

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

export type BasemapPart = (typeof PARTS)[number];

/** Lists the marks that make up a basemap, from the bottom up. */
export function partsOfBasemap(
  options: Partial<Record<BasemapPart, boolean>>,
  theme: Theme,
): { name: BasemapPart; isOn: boolean }[] {
  const labels = options.labels ?? theme.basemap?.labels;
  const defaults: Record<string, boolean | undefined> = {
    relief: false,
    seas: labels,
    cities: labels,
    ...theme.basemap,
  };
  return PARTS.map((name) => ({ name, isOn: options[name] ?? defaults[name] ?? true }));
}
