import * as v from "valibot";
import { sourceSchema } from "../../io/source.ts";
import { SPIKE } from "../../scales/symbol-shapes.ts";
import { keys } from "../../validate/schema.ts";
import { numbersOr, usesOf } from "../channels/encoding.ts";
import {
  angleChannel,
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
  mark: v.literal("spike"),
  data: sourceSchema,
  ...positionEntries,
  /** The length is a number of pixels or a column. */
  length: numberChannel(0, 1000),
  /** The angle is in degrees clockwise from the top of the viewport. */
  rotate: angleChannel,
  ...fillEntries,
  ...strokeEntries,
  ...rowEntries,
});

/** Draws thin triangles that stand upright on the screen. One colour serves as fill and stroke. */
export async function plan(
  given: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const options = {
    fillOpacity: 0.3,
    ...given,
    fill: given.fill ?? given.stroke,
    stroke: given.stroke ?? given.fill,
  };
  const placed = await atPoints(options, context);
  const { encoding, features } = placed;
  const { accent } = context.theme;
  return {
    uses: usesOf(placed.placedEncoding, { subtitle: placed.subtitle, shape: SPIKE }),
    layers(scales) {
      const lengths =
        (encoding.length && scales.length?.apply(encoding.length)) ?? Number(options.length ?? 12);
      const symbols = symbolsOf(placed, lengths, true, context);
      symbols.shapes = bySymbol(symbols, SPIKE, Uint8Array);
      symbols.anglesDeg = bySymbol(
        symbols,
        numbersOr(encoding.rotate, options.rotate, 0),
        Float32Array,
      );
      const paint = paintOf({ options, encoding, scales }, { fill: accent, stroke: accent });
      return [{ kind: "symbol", symbols, ...paint, features }];
    },
  };
}
