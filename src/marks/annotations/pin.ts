import * as v from "valibot";
import type { PinLayer, PinSymbol } from "../../layers/layer.ts";
import { parseColor } from "../../scales/color.ts";
import { FONT_FAMILY } from "../../scales/themes.ts";
import { atPath, keys, numberIn, oneOf, text } from "../../validate/schema.ts";
import { colorSchema } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { locatePlace, placeSchema } from "./place.ts";
export const PIN_SYMBOLS = [
  "dot",
  "drop",
  "rings",
  "star",
  "square",
] as const satisfies PinSymbol[];

export const MAX_LABEL_LENGTH = 500;

const offset = v.optional(numberIn(-32768, 32768));

export const schema = keys({
  mark: v.literal("pin"),
  at: placeSchema,
  /** The default is the name of the place. An empty label shows nothing. */
  label: v.optional(
    v.pipe(
      text(),
      v.maxLength(MAX_LABEL_LENGTH, `expected at most ${MAX_LABEL_LENGTH} characters.`),
    ),
  ),
  /** The label is moved right and down by this many pixels, on a leader line. */
  dx: offset,
  dy: offset,
  symbol: v.optional(oneOf("symbol", PIN_SYMBOLS)),
  fill: v.optional(colorSchema),
  fontSize: v.optional(numberIn(4, 100)),
});

export type PinOptions = v.InferOutput<typeof schema>;

export async function plan(options: PinOptions, context: MarkContext): Promise<Plan> {
  const { theme } = context;
  const { dx, dy, symbol = "dot", fontSize = 14 } = options;
  const { at, name } = await atPath("at", () => locatePlace(options.at, context));
  const label = (options.label ?? name ?? "").trim();
  const layer: PinLayer = {
    kind: "pin",
    at,
    label,
    symbol,
    offsetPx: (dx ?? dy) === undefined ? undefined : [dx ?? 0, dy ?? 0],
    sizePx: fontSize,
    widthRatio: theme.font === FONT_FAMILY ? 1.03 : 1.2,
    // A house style's accent is the colour of the subject, on which a pin would not show.
    fill: parseColor(options.fill ?? "") ?? (theme.lines ? theme.moreAccents[0] : theme.accent),
    text: theme.text,
    paper: theme.background,
    features: { describe: () => ({ name: label || (name ?? "Pin") }) },
  };
  return { layers: () => [layer] };
}
