import type { GazetteerEntry } from "../../atlas/places/gazetteer.ts";
import { allProvinces, PROVINCE_COUNT } from "../../atlas/provinces.ts";
import type { Features, ShapeLayer } from "../../layers/layer.ts";
import type { Color } from "../../scales/color.ts";
import { NO_COLOR } from "../../scales/color.ts";
import type { LayersByStep, MarkContext } from "../mark.ts";
import { highlightFill, outlineLayers } from "./highlight.ts";
import { highlightRings, spotOf } from "./rings.ts";
import { featuresOfRecords } from "./style.ts";

/** Returns the outlines and the rings of some highlighted provinces. */
export function markProvinces(
  entries: GazetteerEntry[],
  features: Features,
  context: MarkContext,
  isOverData: boolean,
): LayersByStep {
  const highlighted = new Set(entries.map(({ feature }) => feature as number));
  const outline = outlineLayers(
    { pyramid: allProvinces, featureCount: PROVINCE_COUNT, features: highlighted, isOverData },
    context,
  );
  const spots = entries.map(({ feature = 0, at = [0, 0], sizeRad = 0, hull = [] }) =>
    spotOf(feature, at, sizeRad, hull),
  );
  const describe: Features["describe"] = (feature) =>
    features.describe(
      feature,
      entries.find((entry) => entry.feature === feature),
    );
  const rings = highlightRings(spots, PROVINCE_COUNT, { describe }, context);
  const isOutlined = entries.length > 0 && (isOverData || context.surroundings.hasBasemap);
  return (step) => [...(isOutlined ? outline(step) : []), ...rings(step)];
}

/** Returns the layers that highlight some provinces in a scene that has no provinces mark. */
export function highlightedProvinces(
  entries: GazetteerEntry[],
  context: MarkContext,
): LayersByStep {
  const areas = provinceAreas(entries.map(({ feature = 0 }) => [feature, highlightFill(context)]));
  const marking = markProvinces(entries, areas.features, context, false);
  return (step) => [areas, ...marking(step)];
}

/** Returns a layer that fills only some provinces. */
export function provinceAreas(
  colors: [feature: number, Color][],
): ShapeLayer & { features: Features } {
  const fill = new Uint32Array(PROVINCE_COUNT);
  for (const [feature, color] of colors) fill[feature] = color;
  const features = featuresOfRecords("Province", []);
  return {
    kind: "shape",
    pyramid: allProvinces,
    fill,
    stroke: NO_COLOR,
    strokeWidthPx: 0,
    features,
  };
}
