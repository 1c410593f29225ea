import type { FeatureSet } from "../../atlas/feature-set.ts";
import { MIN_STEP, scaleOfStep } from "../../geo/lod/scale-steps.ts";
import { boundingCap } from "../../geo/sphere/cap.ts";
import { gridLonLat, quantizeDegrees } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { toVector } from "../../geo/sphere/vector.ts";
import type { Features, Paint, Symbols } from "../../layers/layer.ts";
import type { Color, Colors } from "../../scales/color.ts";
import { NO_COLOR } from "../../scales/color.ts";
import { keepOnly } from "../channels/paint.ts";
import type { LayersByStep, MarkContext } from "../mark.ts";

/** A spot is a place that may be too small to see. */
export interface Spot {
  feature: number;
  at: LonLat;
  /** This is the size of the place's largest piece. */
  sizeRad: number;
  /** This is the width of all of its pieces together. */
  extentRad: number;
}

/** A place whose largest piece is smaller than this on the screen gets a ring. */
const MAX_SIZE_PX = 4;
/** A chain of islands that is longer than this shows by itself, and one ring would not hold it. */
const MAX_EXTENT_PX = 160;
export const HIGHLIGHT_RING_PX = 8;
const VALUE_RING_PX = 3.5;

export function spotOf(feature: number, at: LonLat, sizeRad: number, hull: LonLat[]): Spot {
  const extentRad = 2 * boundingCap(Float64Array.from(hull.flatMap(toVector)))[3];
  return { feature, at, sizeRad, extentRad };
}

export async function spotsOf(map: FeatureSet, features: number[]): Promise<Spot[]> {
  if (features.length === 0) return [];
  const { points, sizesRad } = await map.centers();
  return features
    .filter((feature) => sizesRad[feature] > 0)
    .map((feature) =>
      spotOf(feature, gridLonLat(points, feature), sizesRad[feature], map.hullOf(feature)),
    );
}

export function needsRing({ sizeRad, extentRad }: Spot, step: number): boolean {
  return sizeRad * scaleOfStep(step) < MAX_SIZE_PX && extentRad * scaleOfStep(step) < MAX_EXTENT_PX;
}

/** Returns open rings round the highlighted places that are too small to see. */
export function highlightRings(
  spots: Spot[],
  featureCount: number,
  features: Features,
  { theme }: MarkContext,
): LayersByStep {
  const paint = { fill: NO_COLOR, stroke: theme.accent, strokeWidthPx: 1.8 };
  return rings(spots, featureCount, features, paint, HIGHLIGHT_RING_PX);
}

/** Returns small rings, filled with the colours of the places that are too small to show them. */
export function valueRings(
  spots: Spot[],
  featureCount: number,
  features: Features,
  fill: Colors,
  stroke: Color,
): LayersByStep {
  return rings(spots, featureCount, features, { fill, stroke, strokeWidthPx: 0.7 }, VALUE_RING_PX);
}

function rings(
  all: Spot[],
  featureCount: number,
  features: Features,
  paint: Paint,
  radiusPx: number,
): LayersByStep {
  const spots = all.filter((spot) => needsRing(spot, MIN_STEP));
  const symbols: Symbols = {
    points: quantizeDegrees(spots.flatMap(({ at }) => at)),
    features: Uint32Array.from(spots, ({ feature }) => feature),
    radii: new Float32Array(spots.length).fill(radiusPx),
    maxRadiusPx: radiusPx,
  };
  return (step) => {
    const isRinged = new Uint8Array(featureCount);
    for (const spot of spots) isRinged[spot.feature] = Number(needsRing(spot, step));
    return isRinged.includes(1)
      ? [{ kind: "symbol", symbols, ...keepOnly(paint, isRinged), features, isRaised: true }]
      : [];
  };
}
