import * as v from "valibot";
import { chunkedPyramid, stepsOf } from "../../atlas/chunked-pyramid.ts";
import INDEX from "../../atlas/generated/lakes.ts";
import { loadNames } from "../../atlas/languages.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { Colors } from "../../scales/color.ts";
import { fade } from "../../scales/color.ts";
import { keys } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import { constantStrokeEntries } from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import {
  constantFillEntries,
  delayOf,
  featuresOfRecords,
  labelsEntry,
  rankOf,
  shownBy,
} from "./style.ts";

export const schema = keys({
  mark: v.literal("lakes"),
  ...constantFillEntries,
  ...constantStrokeEntries,
  ...labelsEntry,
});

const pyramid = chunkedPyramid(INDEX, { subject: "lakes", isDeferred: true });

/** A name may be this many times as wide as a square with the area of its lake. */
const MAX_WIDTH_RATIO = 1.7;

export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme, surroundings } = context;
  const { lakes: labels } = await loadNames(context.language);
  const [firstSteps, features] = [stepsOf(INDEX.firstSteps), featuresOfRecords("Lake", labels)];
  return {
    layers(scales) {
      const colors = geographyColors(context, scales);
      // A shore is drawn like the coast.
      const shore = surroundings.hasBorders ? colors.coast : theme.border;
      const paint = paintOf({ options }, { fill: colors.lake, stroke: shore, strokeWidthPx: 0.5 });
      const names: NameLayer = {
        kind: "names",
        pyramid,
        namesAt: (pxPerRad, _, level) =>
          [...(level?.records ?? [])].flatMap(([feature, { name, at, sizeRad = 0 }]): Name[] => {
            const sizePx = clamp(Math.round(8.5 + (sizeRad * pxPerRad) / 50), 9, 14);
            const style = {
              sizePx,
              isItalic: true,
              fill: colors.waterName,
              halo: fade(colors.lake, 0.55),
            };
            const priority = PRIORITIES.lake + rankOf(sizeRad, 0.01);
            const text = labels[feature] || name;
            return text && at
              ? [{ feature, text, at, priority, style, roomRad: MAX_WIDTH_RATIO * sizeRad }]
              : [];
          }),
      };
      return (step) => {
        const shown = (colors: Colors): Colors =>
          shownBy(step - Math.min(1, delayOf(context)), firstSteps, colors);
        return [
          {
            kind: "shape",
            pyramid,
            ...paint,
            fill: shown(paint.fill),
            stroke: shown(paint.stroke),
            features,
            isInert: true,
          },
          ...((options.labels ?? surroundings.hasNames) ? [names] : []),
        ];
      };
    },
  };
}
