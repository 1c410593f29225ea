import { projectArc, projectPolygon } from "../geo/clip.ts";
import { type Lens, widen } from "../geo/lens.ts";
import { type Level, linesInSight, polygonsInSight } from "../geo/level.ts";
import { arcFeatures, arcOf, polygonArcs } from "../geo/topology.ts";
import type { ShapeLayer } from "../marks/layer.ts";
import { colorAt, isTranslucent, isVisible, someColor } from "../scales/color.ts";
import { featureElement } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, element, paintAttributes } from "./markup.ts";
import { linesData, ringsData } from "./path-data.ts";

/** One path for each feature in sight, and the attributes that they share. */
export function shapesMarkup(
  layer: ShapeLayer,
  level: Level,
  camera: Lens,
  ids: Ids,
): { shared: Attributes; elements: string[] } {
  const { fill, stroke, strokeWidthPx, features } = layer;
  const isStroked = strokeWidthPx > 0 && someColor(stroke, isVisible);
  // Cut just outside the frame, so that no stroke shows along the cut.
  const lens = widen(camera, isStroked ? strokeWidthPx / 2 : 0);
  const polygons = polygonsInSight(level, lens);
  const strokeOf = (feature: number): Attributes =>
    paintAttributes("stroke", colorAt(stroke, feature));
  const featurePath = (feature: number, attributes: Attributes, d: string): string =>
    featureElement("path", { ...attributes, d }, features, feature, ids);

  const elements: string[] = [];
  const strokesApart = isStroked && (level.overlaps || needsStrokesApart(layer));
  const areas = dataByKey(
    polygons,
    (polygon) => (level.loosePolygons?.has(polygon) ? ~polygon : level.polygonFeatures[polygon]),
    (polygon) => ringsData(projectPolygon(level, polygon, lens)),
  );
  for (const [key, d] of areas) {
    const feature = key < 0 ? level.polygonFeatures[~key] : key;
    const ownStroke = isStroked && !strokesApart ? strokeOf(feature) : {};
    elements.push(
      featurePath(feature, { ...paintAttributes("fill", colorAt(fill, feature)), ...ownStroke }, d),
    );
  }
  if (!isStroked) return { shared: { "fill-rule": "evenodd" }, elements };

  if (strokesApart)
    for (const path of borderPaths(layer, level, polygons, lens, ids)) elements.push(path);
  const lines = dataByKey(
    linesInSight(level, lens),
    (line) => level.lineFeatures[line],
    (line) => linesData(projectArc(level, level.lineArcs[line], lens)),
  );
  for (const [feature, d] of lines)
    elements.push(featurePath(feature, { fill: "none", ...strokeOf(feature) }, d));
  const shared = {
    "fill-rule": "evenodd",
    "stroke-width": strokeWidthPx,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  return { shared, elements };
}

/**
 * A stroke on each feature's own path is the easiest to edit, and as a hairline it looks the same.
 * Any other would show along the limb, be covered by the next fill, or darken on shared borders.
 */
function needsStrokesApart({ stroke, strokeWidthPx }: ShapeLayer): boolean {
  return strokeWidthPx > 1 || someColor(stroke, isTranslucent);
}

/** The polygons' outlines, each arc once, as one path for each colour. */
function borderPaths(
  layer: ShapeLayer,
  level: Level,
  polygons: Uint32Array,
  lens: Lens,
  ids: Ids,
): string[] {
  const arcs = new Set<number>();
  for (const polygon of polygons)
    for (const entry of polygonArcs(level, polygon)) arcs.add(arcOf(entry));
  const features = arcFeatures(level);
  const borders = dataByKey(
    arcs,
    (arc) => colorAt(layer.stroke, features[2 * arc]),
    (arc) => linesData(projectArc(level, arc, lens)),
  );
  return [...borders].map(([color, d]) =>
    element("path", {
      id: ids.named("borders"),
      fill: "none",
      ...paintAttributes("stroke", color),
      "pointer-events": "none",
      d,
    }),
  );
}

/** Joins the path data of the items that share a key, leaving out those that have none. */
function dataByKey(
  items: Iterable<number>,
  keyOf: (item: number) => number,
  dataOf: (item: number) => string,
): Map<number, string> {
  const joined = new Map<number, string>();
  for (const item of items) {
    const data = dataOf(item);
    if (data) joined.set(keyOf(item), (joined.get(keyOf(item)) ?? "") + data);
  }
  return joined;
}
