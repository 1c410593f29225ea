import * as v from "valibot";
import { findNeighbours } from "../geo/neighbours.ts";
import { keys } from "../input/schema.ts";
import { colorApart } from "../scales/map-coloring.ts";
import type { Layer } from "./layer.ts";
import { type MarkContext, paint, styleEntries } from "./mark.ts";

export const countriesSchema = keys({ mark: v.literal("countries"), ...styleEntries });

export async function countries(
  options: v.InferOutput<typeof countriesSchema>,
  { theme, map }: MarkContext,
): Promise<Layer[]> {
  const land =
    theme.land.length > 1 && options.fill === undefined
      ? colorApart(findNeighbours(await map.detail.level(0)), theme.land)
      : theme.land[0];
  return [
    {
      kind: "shape",
      detail: map.detail,
      fill: paint(options, "fill", land),
      stroke: paint(options, "stroke", theme.border),
      strokeWidthPx: options.strokeWidth ?? 0.6,
      places: map.places,
    },
  ];
}
