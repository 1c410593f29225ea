import * as v from "valibot";
import { chunkedPyramid, stepsOf } from "../../atlas/chunked-pyramid.ts";
import INDEX from "../../atlas/generated/rivers.ts";
import { loadNames } from "../../atlas/languages.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import { fade } from "../../scales/color.ts";
import { keys } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import { constantStrokeEntries } from "../channels/options.ts";
import { paintOf, withWidths } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { delayOf, featuresOfRecords, haloOf, labelsEntry, shownBy } from "./style.ts";

export const schema = keys({ mark: v.literal("rivers"), ...constantStrokeEntries, ...labelsEntry });

const pyramid = chunkedPyramid(INDEX, { subject: "rivers", isDeferred: true });

/** A river appears as a hairline, and widens with each further step. */
const WIDTH_PX = { first: 0.5, perStep: 0.12, max: 1.9 };
/** A river is named this many steps after it appears, and none is named on a view of the globe. */
const NAME_DELAY = 1;
const FIRST_NAMED_STEP = 19;

export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { rivers: labels } = await loadNames(context.language);
  const firstSteps = stepsOf(INDEX.firstSteps).map((step) => step + delayOf(context));
  const features = featuresOfRecords("River", labels);
  const hasNames =
    options.labels ?? (context.surroundings.hasNames && !context.surroundings.hasData);
  return {
    layers(scales) {
      const colors = geographyColors(context, scales);
      const paint = paintOf({ options }, { stroke: colors.river });
      const style = {
        sizePx: 9.5,
        isItalic: true,
        letterSpacingEm: 0.03,
        fill: colors.waterName,
        halo: fade(haloOf(context), 0.7),
      };
      const names: NameLayer = {
        kind: "names",
        pyramid,
        namesAt: (_, step, level) =>
          [...(level?.records ?? [])].flatMap(([feature, { name, stretches = [] }]): Name[] => {
            const text = labels[feature] || name;
            const isDue = step >= Math.max(FIRST_NAMED_STEP, firstSteps[feature] + NAME_DELAY);
            if (!text || !isDue || stretches.length === 0) return [];
            const priority = PRIORITIES.river + 1 / firstSteps[feature];
            return [{ feature, text, at: stretches[0][0], priority, style, stretches }];
          }),
      };
      return (step) => {
        const widths = Float32Array.from(firstSteps, (firstStep) => {
          const widthPx = Math.min(
            WIDTH_PX.max,
            WIDTH_PX.first + WIDTH_PX.perStep * (step - firstStep),
          );
          return step < firstStep ? 0 : (options.strokeWidth ?? widthPx);
        });
        const stroke = shownBy(step, firstSteps, paint.stroke);
        return [
          {
            kind: "shape",
            pyramid,
            ...withWidths({ ...paint, stroke }, widths),
            features,
            isInert: true,
          },
          ...(hasNames ? [names] : []),
        ];
      };
    },
  };
}
