import * as v from "valibot";
import { type Detail, lazyDetail } from "../geo/detail.ts";
import { keys, numberIn } from "../input/schema.ts";
import { NO_COLOR } from "../scales/color.ts";
import { runTask } from "../worker/run-task.ts";
import type { Layer } from "./layer.ts";
import { type MarkContext, paint, strokeEntries } from "./mark.ts";

export const graticuleSchema = keys({
  mark: v.literal("graticule"),
  /** Degrees between lines. */
  step: v.optional(numberIn(1, 180)),
  ...strokeEntries,
});

/** Parallels are curves, so no level is exact. The last is true to half a pixel at zoom 4096. */
const TOLERANCES_RAD = [8e-4, 1e-4, 5e-6, 2e-7];

const details = new Map<number, Detail>();

export function graticule(
  options: v.InferOutput<typeof graticuleSchema>,
  { theme }: MarkContext,
): Layer[] {
  const { step = 10, strokeWidth = 0.6 } = options;
  const detail =
    details.get(step) ??
    lazyDetail(TOLERANCES_RAD, (index) => runTask("graticuleLevel", step, TOLERANCES_RAD[index]));
  details.set(step, detail);
  const stroke = paint(options, "stroke", theme.graticule);
  return [{ kind: "shape", detail, fill: NO_COLOR, stroke, strokeWidthPx: strokeWidth }];
}
