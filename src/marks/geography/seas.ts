import * as v from "valibot";
import { chunkedPyramid } from "../../atlas/chunked-pyramid.ts";
import INDEX from "../../atlas/generated/seas.ts";
import { loadNames } from "../../atlas/languages.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import type { FeatureRecord } from "../../geo/topology/chunk.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import { NO_COLOR, parseColor } from "../../scales/color.ts";
import { keys } from "../../validate/schema.ts";
import { geographyColors } from "../base/geography-colors.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { nameEntries, rankOf } from "./style.ts";

export const schema = keys({ mark: v.literal("seas"), ...nameEntries });

const pyramid = chunkedPyramid(INDEX, { subject: "seas", isDeferred: true });

/** A name may be this many times as wide as a square with the area of its sea. */
const MAX_WIDTH_RATIO = 0.8;

/** Names the oceans, seas, gulfs and straits. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { seas: labels } = await loadNames(context.language);
  const { fontSize = 10 } = options;
  return {
    layers(scales) {
      const fill = parseColor(options.fill ?? "") ?? geographyColors(context, scales).waterName;
      const halo = parseColor(options.stroke ?? "") ?? NO_COLOR;
      const nameOf = (
        feature: number,
        sizePx: number,
        { name, at = [0, 0], sizeRad = 0 }: FeatureRecord,
      ): Name => {
        const growth = clamp((sizePx - 60) / 400, 0, 1);
        return {
          feature,
          text: labels[feature] || name,
          at,
          priority: PRIORITIES.sea + rankOf(sizeRad, 0.1),
          style: {
            sizePx: Math.round(fontSize * (1 + 0.5 * growth)),
            isItalic: true,
            letterSpacingEm: 0.04 + 0.12 * growth,
            fill,
            halo,
          },
          roomRad: MAX_WIDTH_RATIO * sizeRad,
        };
      };
      const names: NameLayer = {
        kind: "names",
        pyramid,
        namesAt: (pxPerRad, _, level) =>
          [...(level?.records ?? [])].map(([feature, record]) =>
            nameOf(feature, pxPerRad * (record.sizeRad ?? 0), record),
          ),
        nameOfArea: (feature, sizePx, { records }) =>
          nameOf(feature, 1.5 * sizePx, records?.get(feature) as FeatureRecord),
      };
      return [names];
    },
  };
}
