import * as v from "valibot";
import { gridLonLat, quantizeVectors } from "../../geo/sphere/grid.ts";
import { cross, RADIANS, toVector } from "../../geo/sphere/vector.ts";
import { sourceSchema } from "../../io/source.ts";
import { ARROW } from "../../scales/symbol-shapes.ts";
import { keys } from "../../validate/schema.ts";
import { numbersOr, usesOf } from "../channels/encoding.ts";
import {
  angleChannel,
  numberChannel,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { atPoints, bySymbol, symbolsOf } from "./at-points.ts";

export const schema = keys({
  mark: v.literal("vector"),
  data: sourceSchema,
  ...positionEntries,
  /** The length is a number of pixels or a column. */
  length: numberChannel(0, 1000),
  /** This is the bearing of the arrow, in degrees clockwise from north. */
  rotate: angleChannel,
  ...strokeEntries,
  ...rowEntries,
});

/**
 * An arrow aims at a point this far away. That is near enough to give the local direction, and far
 * enough for single precision.
 */
const AIM_DISTANCE_RAD = 3e-4;

/** Draws arrows that turn with the ground under them. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const placed = await atPoints(options, context);
  const { encoding, features } = placed;
  return {
    uses: usesOf(placed.placedEncoding, { subtitle: placed.subtitle, shape: ARROW }),
    layers(scales) {
      const lengths =
        (encoding.length && scales.length?.apply(encoding.length)) ?? Number(options.length ?? 12);
      const bearings = numbersOr(encoding.rotate, options.rotate, 0);
      const hasBearing = (row: number): boolean =>
        typeof bearings === "number" || !Number.isNaN(bearings[row]);
      const sizes = new Float32Array(placed.data.table.rowCount).map((_, row) =>
        hasBearing(row) ? (typeof lengths === "number" ? lengths : lengths[row]) : NaN,
      );
      const symbols = symbolsOf(placed, sizes, false, context);
      symbols.shapes = bySymbol(symbols, ARROW, Uint8Array);
      symbols.aims = aimsOf(symbols.points, bySymbol(symbols, bearings, Float32Array));
      const paint = paintOf(
        { options, encoding, scales },
        { stroke: context.theme.text, strokeWidthPx: 1.5 },
      );
      return [{ kind: "symbol", symbols, ...paint, features }];
    },
  };
}

function aimsOf(points: Int32Array, bearingsDeg: Float32Array): Int32Array {
  const vectors = new Float64Array(3 * bearingsDeg.length);
  bearingsDeg.forEach((bearingDeg, i) => {
    const position = gridLonLat(points, i);
    const [up, east] = [toVector(position), toVector([position[0] + 90, 0])];
    const north = cross(up, east);
    const [sine, cosine] = [Math.sin(bearingDeg * RADIANS), Math.cos(bearingDeg * RADIANS)];
    for (let axis = 0; axis < 3; axis++)
      vectors[3 * i + axis] =
        up[axis] + AIM_DISTANCE_RAD * (sine * east[axis] + cosine * north[axis]);
  });
  return quantizeVectors(vectors);
}
