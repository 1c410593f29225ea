import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { fade, parseColor } from "../../scales/color.ts";
import { keys, numberIn, oneOf } from "../../validate/schema.ts";
import { textsOf } from "../channels/describe.ts";
import { numbersOr, usesOf } from "../channels/encoding.ts";
import {
  colorSchema,
  fillEntries,
  numberChannel,
  positionEntries,
  rowEntries,
  textChannel,
} from "../channels/options.ts";
import { colorsOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { atPoints, symbolsOf } from "./at-points.ts";

export const schema = keys({
  mark: v.literal("text"),
  data: sourceSchema,
  ...positionEntries,
  /** The default is each feature's name. */
  text: textChannel,
  fontSize: numberChannel(1, 200),
  fontWeight: v.optional(oneOf("weight", ["normal", "bold"])),
  textAnchor: v.optional(oneOf("anchor", ["start", "middle", "end"])),
  lineAnchor: v.optional(oneOf("anchor", ["top", "middle", "bottom"])),
  /** Lines that are longer than this many ems are wrapped. */
  lineWidth: v.optional(numberIn(1, 1000)),
  dx: v.optional(numberIn(-1000, 1000)),
  dy: v.optional(numberIn(-1000, 1000)),
  ...fillEntries,
  opacity: numberChannel(0, 1),
  /** This is the colour of the halo. */
  stroke: v.optional(colorSchema),
  ...rowEntries,
});

const ANCHORS = { start: 0, top: 0, middle: 0.5, end: 1, bottom: 1 };

/**
 * Draws text at points. Where two labels overlap, the larger one shows, or else the earlier row.
 */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme } = context;
  const {
    text,
    textAnchor = "middle",
    lineAnchor = "middle",
    lineWidth = 20,
    dx = 0,
    dy = 0,
  } = options;
  const placed = await atPoints({ ...options, stroke: undefined }, context);
  const { encoding, features, data, placeOf } = placed;
  const textOf =
    text === undefined
      ? (row: number) => placeOf(row).label ?? placeOf(row).name
      : textsOf("text", text, data);
  const given = numbersOr(encoding.fontSize, options.fontSize, 12);
  const sizes =
    typeof given === "number" ? given : new Float32Array(given).map((px) => Math.min(px, 200));
  const { points, features: pointFeatures } = symbolsOf(placed, sizes, true, context);
  return {
    uses: usesOf(placed.placedEncoding, { subtitle: placed.subtitle }),
    layers: (scales) => [
      {
        kind: "text",
        points,
        pointFeatures,
        textOf,
        fontSizePx: (row) => (typeof sizes === "number" ? sizes : sizes[row]),
        fill: colorsOf({ options, encoding, scales }, "fill", theme.text),
        halo: parseColor(options.stroke ?? "") ?? fade(theme.background, 0.85),
        font: {
          isBold: options.fontWeight === "bold",
          lineWidthEm: lineWidth,
          anchor: [ANCHORS[textAnchor], ANCHORS[lineAnchor]],
          offsetPx: [dx, dy],
        },
        features,
      },
    ],
  };
}
