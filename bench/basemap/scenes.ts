import type { View } from "../camera.ts";
import type { Scene } from "../terrella-api.ts";

interface Variant {
  title: string;
  scene: Scene;
}

export const VARIANTS = {
  plain: { title: "Plain globe", scene: {} },
  unnamed: {
    title: "Basemap without names",
    scene: { marks: [{ mark: "basemap", labels: false }] },
  },
  basemap: { title: "Basemap", scene: { marks: [{ mark: "basemap" }] } },
  relief: {
    title: "Basemap with relief",
    scene: { theme: "physical", marks: [{ mark: "basemap" }] },
  },
} satisfies Record<string, Variant>;

export type VariantName = keyof typeof VARIANTS;

/** Each view frames its country. They are written out, so that MapLibre can run alone. */
export const COUNTRY_VIEWS = {
  Kenya: { center: [37.9, 0.4], zoom: 10 },
  Norway: { center: [15, 65], zoom: 6.5 },
  "United States": { center: [-96, 39], zoom: 2.5 },
} satisfies Record<string, View>;

export type CountryName = keyof typeof COUNTRY_VIEWS;

export const COUNTRIES = Object.keys(COUNTRY_VIEWS) as CountryName[];

/** Returns a name for a file of results. */
export function fileNameOf(...parts: string[]): string {
  return parts.join("-").toLowerCase().replaceAll(" ", "-");
}
