import * as v from "valibot";
import type { ArcClass } from "../../geo/topology/topology.ts";
import { ARC_CLASSES } from "../../geo/topology/topology.ts";
import type { Paint, ShapeLayer } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { NO_COLOR } from "../../scales/color.ts";
import { keys, oneOf } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import { constantStrokeEntries } from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { byStep, dashesAt } from "./style.ts";
export const schema = keys({
  mark: v.literal("borders"),
  /** With this, the mark only dashes the disputed borders, over the countries' own outlines. */
  only: v.optional(oneOf("kind of border", ["disputed"])),
  ...constantStrokeEntries,
});

/** Draws coasts, national borders and disputed borders, each in its own weight. */
export function plan(options: v.InferOutput<typeof schema>, context: MarkContext): Plan {
  const { map, theme, surroundings } = context;
  const arcs = (name: string, arcClass: ArcClass, paint: Paint): ShapeLayer => ({
    kind: "shape",
    pyramid: map.pyramid,
    arcs: { arcClass, name },
    ...paint,
  });
  const line = (stroke: Color, strokeWidthPx: number): Paint =>
    paintOf({ options }, { stroke, strokeWidthPx });
  const dashed = (step: number, paint: Paint): ShapeLayer =>
    arcs("disputed borders", ARC_CLASSES.disputed, { ...paint, dashPx: dashesAt(step) });
  // The casing hides the solid outline of the countries, which would fill the gaps between dashes.
  const casing = arcs("casing", ARC_CLASSES.disputed, {
    fill: NO_COLOR,
    stroke: theme.land.length > 1 || surroundings.hasFilledAreas ? theme.background : theme.land[0],
    strokeWidthPx: 1.5,
  });
  return {
    layers: (scales) => (step) => {
      if (options.only) return [casing, dashed(step, line(theme.border, 0.8))];
      const { coast, border } = geographyColors(context, scales);
      const national = line(border, byStep(step, 0.6, surroundings.hasData ? 0.9 : 1.2));
      const coastWidthPx =
        options.strokeWidth === undefined
          ? (theme.lines?.coastPx ?? byStep(step, 0.5, 0.7))
          : 0.6 * options.strokeWidth;
      return [
        arcs("coasts", ARC_CLASSES.edge, { ...line(coast, 0), strokeWidthPx: coastWidthPx }),
        arcs("national borders", ARC_CLASSES.border, national),
        dashed(step, national),
      ];
    },
  };
}
