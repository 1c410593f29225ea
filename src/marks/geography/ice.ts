import * as v from "valibot";
import { chunkedPyramid, stepsOf } from "../../atlas/chunked-pyramid.ts";
import INDEX from "../../atlas/generated/ice.ts";
import { fade } from "../../scales/color.ts";
import { keys, numberIn } from "../../validate/schema.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { constantFillEntries, shownBy } from "./style.ts";

export const schema = keys({
  mark: v.literal("ice"),
  ...constantFillEntries,
  opacity: v.optional(numberIn(0, 1)),
});

const pyramid = chunkedPyramid(INDEX, { subject: "ice", isDeferred: true });

/** Draws glaciers, ice sheets and ice shelves. A basemap leaves them out where they would hide data. */
export function plan(
  options: v.InferOutput<typeof schema>,
  { theme, surroundings }: MarkContext,
): Plan {
  if (surroundings.hasBasemap && surroundings.hasFilledAreas && options.fill === undefined)
    return { layers: () => [] };
  // Relief shows faintly through the ice.
  const paint = paintOf(
    { options },
    { fill: fade(theme.geography.ice, surroundings.hasRelief ? 0.9 : 1) },
  );
  const firstSteps = stepsOf(INDEX.firstSteps);
  return {
    layers: () => (step) => [
      { kind: "shape", pyramid, ...paint, fill: shownBy(step, firstSteps, paint.fill) },
    ],
  };
}
