import type { Level } from "../geo/lod/level.ts";
import type { Box } from "../geo/plane/box.ts";
import { visiblePolygons } from "../geo/project/visibility.ts";
import { isPainted, type ShapeLayer, strokeWidthAt, withRecords } from "../layers/layer.ts";
import { borderStrokes, lineStrokes, strokeBox } from "../layers/strokes.ts";
import { colorAt, isTranslucent, isVisible, someColor } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { featureElement, type LayerMarkup } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { element, paintAttributes } from "./markup.ts";
import { digitsFor, ringsData } from "./path-data.ts";
import { joinStrokes, linePaths, ownStroke, sharedStroke } from "./strokes.ts";

/** Writes one path for each visible feature. */
export function shapesMarkup(
  given: ShapeLayer,
  level: Level,
  camera: Camera,
  ids: Ids,
): LayerMarkup {
  const layer = { ...given, features: given.features && withRecords(given.features, level) };
  const isStroked = layer.strokeWidthPx > 0 && someColor(layer.stroke, isVisible);
  const box = isStroked ? strokeBox(layer, camera) : camera.box;
  const separateStrokes =
    isStroked &&
    (level.overlaps ||
      !!layer.arcs ||
      followsMapEdge(level, camera) ||
      needsSeparateStrokes(layer));
  const areas =
    layer.features || someColor(layer.fill, isVisible) || !separateStrokes
      ? areaPaths(layer, level, camera, box, ids, isStroked && !separateStrokes)
      : [];
  if (!isStroked) return { shared: { "fill-rule": "evenodd" }, elements: areas };

  const borders = separateStrokes ? borderPaths(layer, level, camera, ids) : [];
  const lines = linePaths(layer, lineStrokes(layer, level, camera), camera, layer.features, ids);
  return {
    shared: { "fill-rule": "evenodd", ...sharedStroke(layer) },
    elements: [...areas, ...borders, ...lines],
  };
}

/**
 * Tests whether borders need paths of their own. A stroke on each feature's path is the easiest to
 * edit, and looks the same if it is a hairline. Any other stroke would show along the limb, be
 * covered by the next fill, or be drawn twice on shared borders.
 */
function needsSeparateStrokes({
  stroke,
  strokeWidthPx,
  strokeWidthsPx,
  dashPx,
}: ShapeLayer): boolean {
  return strokeWidthPx > 1 || !!strokeWidthsPx || !!dashPx || someColor(stroke, isTranslucent);
}

/** On a flat map, the path of a polygon that covers most of the world includes the map's whole outline. */
function followsMapEdge({ anchors }: Level, { projection }: Camera): boolean {
  return !projection.solid && [...anchors.values()].some(({ inside }) => inside);
}

function areaPaths(
  layer: ShapeLayer,
  level: Level,
  { projection, view }: Camera,
  box: Box,
  ids: Ids,
  withStrokes: boolean,
): string[] {
  const { polygonFeatures, loosePolygons } = level;
  const areas = new Map<number, string>();
  for (const polygon of visiblePolygons(level, projection, box)) {
    const key = loosePolygons?.has(polygon) ? ~polygon : polygonFeatures[polygon];
    const data =
      isPainted(layer, polygonFeatures[polygon]) &&
      ringsData(projection.polygon(level, polygon, box), digitsFor(view));
    if (data) areas.set(key, (areas.get(key) ?? "") + data);
  }
  return [...areas].map(([key, d]) => {
    const feature = key < 0 ? polygonFeatures[~key] : key;
    const paint = {
      ...paintAttributes("fill", colorAt(layer.fill, feature)),
      ...(withStrokes && ownStroke(layer, feature)),
    };
    return featureElement("path", { ...paint, d }, layer.features, feature, ids);
  });
}

/** Writes one path for each combination of colour and width. */
function borderPaths(layer: ShapeLayer, level: Level, camera: Camera, ids: Ids): string[] {
  const styleKeyOf = (feature: number): string =>
    `${colorAt(layer.stroke, feature)} ${strokeWidthAt(layer, feature)}`;
  return [...joinStrokes(borderStrokes(layer, level, camera), camera, styleKeyOf).values()].map(
    ({ feature, d }) =>
      element("path", {
        id: ids.named(layer.arcs?.name ?? "borders"),
        fill: "none",
        ...ownStroke(layer, feature),
        "pointer-events": "none",
        d,
      }),
  );
}

/** Writes the polygons of a level as the outline of a clipping path. */
export function maskData(level: Level, { projection, view, box }: Camera): string {
  return Array.from(visiblePolygons(level, projection, box), (polygon) =>
    ringsData(projection.polygon(level, polygon, box), digitsFor(view)),
  ).join("");
}
