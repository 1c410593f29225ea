import * as v from "valibot";
import { clamp } from "../../geo/sphere/vector.ts";
import type { Features } from "../../layers/layer.ts";
import type { Color, Colors } from "../../scales/color.ts";
import { colorAt, fade, mix, NO_COLOR, parseColor } from "../../scales/color.ts";
import { boolean, numberIn } from "../../validate/schema.ts";
import { colorSchema } from "../channels/options.ts";
import type { MarkContext } from "../mark.ts";
// The marks of built-in geography share these options and rules of style.

export const constantFillEntries = {
  fill: v.optional(colorSchema),
  fillOpacity: v.optional(numberIn(0, 1)),
};

/** A basemap names its features, and a mark by itself does not, unless this option says otherwise. */
export const labelsEntry = { labels: v.optional(boolean()) };

/** Marks that are only names use these options. */
export const nameEntries = {
  /** Most names have this size. Those of large places are larger. */
  fontSize: v.optional(numberIn(4, 100)),
  fill: v.optional(colorSchema),
  /** This is the colour of the halo. */
  stroke: v.optional(colorSchema),
};

/** Under data, details appear this many scale steps later. */
export function delayOf({ surroundings }: MarkContext): number {
  return surroundings.hasFilledAreas ? 3 : surroundings.hasData ? 2 : 0;
}

/** Returns a value that grows evenly from the whole globe to a small country, and is steady beyond. */
export function byStep(step: number, onGlobe: number, closeUp: number): number {
  return Number((onGlobe + (closeUp - onGlobe) * clamp((step - 17) / 7, 0, 1)).toFixed(2));
}

/** Returns a colour for the features that have appeared by a step, and none for the others. */
export function shownBy(step: number, firstSteps: Uint8Array, colors: Colors): Uint32Array {
  return Uint32Array.from(firstSteps, (firstStep, feature) =>
    firstStep <= step ? colorAt(colors, feature) : NO_COLOR,
  );
}

/** Returns the colour of the halo round names. It is stronger over data, which may be of any colour. */
export function haloOf({ theme, surroundings }: MarkContext, given?: string): Color {
  const paper = mix(theme.land[0], theme.background, 0.6);
  return parseColor(given ?? "") ?? fade(paper, surroundings.hasFilledAreas ? 0.92 : 0.72);
}

/** Describes features by their records. `kind` stands in for a name that is missing. */
export function featuresOfRecords(kind: string, labels: string[]): Features {
  return {
    describe: (feature, record) => ({
      name: record?.name || kind,
      code: record?.code,
      title: labels[feature] || undefined,
    }),
  };
}

/** Returns a fraction below 1 that grows with a size, to order the names of one priority. */
export function rankOf(size: number, typical: number): number {
  return size / (size + typical);
}

/** Returns the dash pattern of a disputed border. */
export function dashesAt(step: number): number[] {
  const [on, off] = [byStep(step, 2, 4), byStep(step, 1.5, 2.5)];
  return [on, off, on, off];
}
