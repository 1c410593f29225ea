import * as v from "valibot";
import type { WorldMap } from "../atlas/world-map.ts";
import { numberIn, text } from "../input/schema.ts";
import { quote } from "../input/suggest.ts";
import type { Dataset } from "../io/dataset.ts";
import type { Source } from "../io/source.ts";
import { type Colors, fade, parseColor } from "../scales/color.ts";
import type { Theme } from "../scales/themes.ts";

/** What a mark may ask of its scene. */
export interface MarkContext {
  theme: Theme;
  /** The scene's countries. */
  map: WorldMap;
  /** Takes a source, or the name of one of the scene's. */
  load(source: Source): Promise<Data>;
  warn(message: string): void;
}

/** A source, loaded. */
export interface Data extends Dataset {
  /** Its features, if it has geometry or positions. */
  map?: WorldMap;
  /** The column of countries, if the source names one. */
  countryColumn?: string;
}

export const colorSchema = v.pipe(
  text(),
  v.check(
    (css) => parseColor(css) !== undefined,
    ({ input }) => `${quote(input)} is not a colour. Use a CSS name, #rrggbb, rgb(…) or none.`,
  ),
);

export const strokeEntries = {
  stroke: v.optional(colorSchema),
  /** In pixels. */
  strokeWidth: v.optional(numberIn(0, 100)),
  strokeOpacity: v.optional(numberIn(0, 1)),
  /** Of the fill and of the stroke, each by itself. */
  opacity: v.optional(numberIn(0, 1)),
};

export const styleEntries = {
  fill: v.optional(colorSchema),
  fillOpacity: v.optional(numberIn(0, 1)),
  ...strokeEntries,
};

export type Style = v.InferOutput<v.ObjectSchema<typeof styleEntries, undefined>>;

/** A mark's fill or stroke: its own colour or else the default, with its opacities applied. */
export function paint<Default extends Colors>(
  style: Style,
  part: "fill" | "stroke",
  fallback: Default,
): Default | number {
  const colors: Default | number = parseColor(style[part] ?? "") ?? fallback;
  return fade(colors, (style[`${part}Opacity`] ?? 1) * (style.opacity ?? 1));
}
