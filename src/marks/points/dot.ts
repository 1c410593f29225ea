import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { fade } from "../../scales/color.ts";
import {
  CIRCLE,
  SYMBOL_NAMES,
  SYMBOL_SHAPES,
  type SymbolName,
} from "../../scales/symbol-shapes.ts";
import { keys } from "../../validate/schema.ts";
import { numbersOr, usesOf } from "../channels/encoding.ts";
import {
  angleChannel,
  columnChannel,
  fillEntries,
  numberChannel,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { atPoints, bySymbol, symbolsOf } from "./at-points.ts";

export const schema = keys({
  mark: v.literal("dot"),
  data: sourceSchema,
  ...positionEntries,
  /** The radius is in pixels. If it is a column, the dots' areas follow its values. */
  r: numberChannel(-1000, 1000),
  symbol: columnChannel,
  /** The angle is in degrees clockwise. */
  rotate: angleChannel,
  /** `null` keeps the order of the rows. Otherwise the largest dots are drawn first. */
  sort: v.optional(v.null("expected null, to keep the order of the rows.")),
  ...fillEntries,
  ...strokeEntries,
  ...rowEntries,
});

export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const { theme } = context;
  const placed = await atPoints(options, context);
  const { encoding, features } = placed;
  // As in Plot, a stroke alone gives hollow symbols.
  const isStroked = options.stroke !== undefined && (options.fill ?? "none") === "none";
  return {
    uses: usesOf(placed.placedEncoding, { subtitle: placed.subtitle, isStroked }),
    layers(scales) {
      const radii =
        (encoding.r && scales.r?.apply(encoding.r)) ??
        Number(options.r ?? (options.symbol ? 4.5 : 3));
      const symbols = symbolsOf(placed, radii, options.sort !== null, context);
      const shapes =
        (encoding.symbol && scales.symbol?.apply(encoding.symbol)) ??
        SYMBOL_NAMES.indexOf((options.symbol ?? "circle") as SymbolName);
      if (shapes !== CIRCLE) {
        symbols.shapes = bySymbol(symbols, shapes, Uint8Array);
        symbols.anglesDeg = bySymbol(
          symbols,
          numbersOr(encoding.rotate, options.rotate, 0),
          Float32Array,
        );
      }

      // Unless the scene sets a constant fill, a thin outline keeps the dots apart.
      const outline = encoding.fill
        ? fade(theme.text, 0.5)
        : options.fill
          ? undefined
          : theme.background;
      const defaults = isStroked
        ? { strokeWidthPx: 1.5 }
        : {
            fill: fade(theme.accent, 0.75),
            stroke: outline,
            strokeWidthPx: options.stroke ? 1 : 0.5,
          };
      const paint = paintOf({ options, encoding, scales }, defaults);
      // A symbol that is only lines would not show without a stroke.
      if (!options.stroke && symbols.shapes?.some((shape) => SYMBOL_SHAPES[shape].kind === "open"))
        Object.assign(paint, {
          stroke: paint.fill,
          strokeWidthPx: options.strokeWidth === undefined ? 1.5 : paint.strokeWidthPx,
        });
      return [{ kind: "symbol", symbols, ...paint, features }];
    },
  };
}
