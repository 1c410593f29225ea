import { type CurveLayer, type Features, type Paint, strokeWidthAt } from "../layers/layer.ts";
import { curveStrokes, type Stroke } from "../layers/strokes.ts";
import { colorAt } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { featureElement, type LayerMarkup } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, paintAttributes } from "./markup.ts";
import { digitsFor, linesData } from "./path-data.ts";

export function curvesMarkup(layer: CurveLayer, camera: Camera): LayerMarkup {
  return {
    shared: { ...sharedStroke(layer), "stroke-linecap": "butt" },
    elements: linePaths(layer, curveStrokes(layer, camera), camera, layer.features),
  };
}

/** Writes one path for each feature. */
export function linePaths(
  paint: Paint,
  strokes: Stroke[],
  camera: Camera,
  features?: Features,
  ids?: Ids,
): string[] {
  return [...joinStrokes(strokes, camera, (feature) => feature).values()].map(({ feature, d }) =>
    featureElement(
      "path",
      { fill: "none", ...ownStroke(paint, feature), d },
      features,
      feature,
      ids,
    ),
  );
}

/**
 * Joins the path data of the strokes that share a key. Each result has the feature of its first
 * stroke.
 */
export function joinStrokes<Key>(
  strokes: Stroke[],
  camera: Camera,
  keyOf: (feature: number) => Key,
): Map<Key, { feature: number; d: string }> {
  const joined = new Map<Key, { feature: number; d: string }>();
  for (const { feature, lines } of strokes) {
    const path = joined.get(keyOf(feature)) ?? { feature, d: "" };
    path.d += linesData(lines, digitsFor(camera.view));
    joined.set(keyOf(feature), path);
  }
  return joined;
}

export function sharedStroke({ strokeWidthPx, strokeWidthsPx, dashPx }: Paint): Attributes {
  const isPair = dashPx?.[0] === dashPx?.[2] && dashPx?.[1] === dashPx?.[3];
  return {
    "stroke-width": strokeWidthsPx ? undefined : strokeWidthPx,
    "stroke-linejoin": "round",
    "stroke-linecap": dashPx ? "butt" : "round",
    "stroke-dasharray": dashPx?.slice(0, isPair ? 2 : 4).join(" "),
  };
}

export function ownStroke(paint: Paint, feature: number): Attributes {
  return {
    ...paintAttributes("stroke", colorAt(paint.stroke, feature)),
    "stroke-width": paint.strokeWidthsPx && strokeWidthAt(paint, feature),
  };
}
