import * as v from "valibot";
import { type LodPyramid, lazyPyramid } from "../../geo/lod/pyramid.ts";
import { keys, numberIn } from "../../validate/schema.ts";
import { runTask } from "../../worker/run-task.ts";
import { constantStrokeEntries, dashSchema } from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";

export const schema = keys({
  mark: v.literal("graticule"),
  /** The lines are this many degrees apart. */
  step: v.optional(numberIn(1, 180)),
  ...constantStrokeEntries,
  strokeDasharray: dashSchema,
});

/**
 * Parallels are curves, so no level is exact. The last is accurate to half a pixel at zoom 4096.
 */
const TOLERANCES_RAD = [8e-4, 1e-4, 5e-6, 2e-7];

const pyramids = new Map<number, LodPyramid>();

export function plan(
  options: v.InferOutput<typeof schema>,
  { theme, coordinates }: MarkContext,
): Plan {
  // Planar data has no meridians.
  if (!coordinates.isGeographic) return { layers: () => [] };
  const { step = 10 } = options;
  const pyramid =
    pyramids.get(step) ??
    lazyPyramid(TOLERANCES_RAD, (index) => runTask("graticuleLevel", step, TOLERANCES_RAD[index]));
  pyramids.set(step, pyramid);
  const paint = paintOf(
    { options },
    { stroke: theme.graticule, strokeWidthPx: theme.lines?.graticulePx ?? 0.6 },
  );
  return { layers: () => [{ kind: "shape", pyramid, ...paint }] };
}
