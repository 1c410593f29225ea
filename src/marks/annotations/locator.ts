import * as v from "valibot";
import type { LodPyramid } from "../../geo/lod/pyramid.ts";
import { lazyPyramid } from "../../geo/lod/pyramid.ts";
import type { Locator } from "../../layers/furniture.ts";
import { CORNERS } from "../../layers/furniture.ts";
import type { DiscLayer } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { mix, NO_COLOR } from "../../scales/color.ts";
import { keys, numberIn, oneOf, SchemaError } from "../../validate/schema.ts";
import { runDataTask } from "../../worker/run-data-task.ts";
import { resolveHighlight } from "../geography/highlight.ts";
import type { MarkContext, Plan } from "../mark.ts";
export const schema = keys({
  mark: v.literal("locator"),
  corner: v.optional(oneOf("corner", CORNERS)),
  /** This is the globe's diameter in pixels. */
  size: v.optional(numberIn(40, 1000)),
});

/** This is half a pixel on a globe that is 200 pixels across. */
const TOLERANCE_RAD = 5e-3;

const coarsePyramids = new WeakMap<LodPyramid, LodPyramid>();

function coarsened(source: LodPyramid): LodPyramid {
  const pyramid =
    coarsePyramids.get(source) ??
    lazyPyramid([TOLERANCE_RAD], async () =>
      runDataTask("simplifyLevel", await source.level(0), TOLERANCE_RAD),
    );
  coarsePyramids.set(source, pyramid);
  return pyramid;
}

/** Draws a small globe in flat colours, with the scene's highlighted countries in the accent. */
export async function plan(
  { corner = "top-right", size }: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, countries, surroundings, coordinates } = context;
  if (!coordinates.isGeographic)
    throw new SchemaError("", "planar data is not on the Earth, so it cannot have a locator.");
  const { features } = await resolveHighlight(surroundings.highlight, context);
  const water = mix(...theme.quietOcean, 0.3);
  const land = mix(water, theme.text, 0.27);
  const isSubject = (feature: number): boolean =>
    context.map === countries && features.has(feature);
  const disc = (name: string, color: Color): DiscLayer => ({
    kind: "disc",
    name,
    stops: [0, 1].map((radius) => ({ radius, color })),
  });
  const layers: Locator["layers"] = [
    { ...disc("locator ocean", water), outline: { color: theme.background, widthPx: 5 } },
    {
      kind: "shape",
      pyramid: coarsened(countries.pyramid),
      fill: new Uint32Array(countries.featureCount).map((_, feature) =>
        isSubject(feature) ? theme.accent : land,
      ),
      stroke: water,
      strokeWidthPx: 0.3,
    },
    {
      ...disc("locator rim", NO_COLOR),
      outline: { color: mix(water, theme.text, 0.55), widthPx: 1 },
    },
  ];
  return { layers: () => [], furniture: { kind: "locator", corner, sizePx: size, layers } };
}
