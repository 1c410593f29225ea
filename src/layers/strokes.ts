import type { Level } from "../geo/lod/level.ts";
import type { Box } from "../geo/plane/box.ts";
import { padBox } from "../geo/plane/box.ts";
import { clipLineToBox } from "../geo/plane/clip-box.ts";
import type { Line } from "../geo/plane/ring.ts";
import type { Culler } from "../geo/project/visibility.ts";
import { visibleLines, visiblePolygons } from "../geo/project/visibility.ts";
import type { ArcClass } from "../geo/topology/topology.ts";
import { arcFeatures, arcOf, polygonArcs, type Topology } from "../geo/topology/topology.ts";
import { colorAt, isVisible } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { arrowhead } from "./arrowhead.ts";
import type { ShapeLayer } from "./layer.ts";
import { type CurveLayer, type Paint, strokeWidthAt } from "./layer.ts";

// These functions project a layer's lines to screen coordinates. The SVG is written from them.
// So are the wide dashes of a picture at rest, because dashes depend on screen lengths.

export interface Stroke {
  /** The stroke has the colour and the width of this feature. */
  feature: number;
  lines: Line[];
}

const featuresOfArcs = new WeakMap<Topology, Int32Array>();

/**
 * Returns the polygons' outlines, with each arc once. Of two features that share an arc, the one
 * with the wider stroke draws it, or else the later one.
 */
export function borderStrokes(paint: ShapeLayer, level: Level, camera: Camera): Stroke[] {
  const box = strokeBox(paint, camera);
  const arcs = paint.arcs
    ? visibleArcsOfClass(level, paint.arcs.arcClass, camera.projection, box)
    : visibleBorders(level, camera.projection, box);
  const sides = featuresOfArcs.get(level) ?? arcFeatures(level);
  featuresOfArcs.set(level, sides);
  const featureOf = (arc: number): number =>
    sides[
      2 * arc +
        Number(strokeWidthAt(paint, sides[2 * arc + 1]) > strokeWidthAt(paint, sides[2 * arc]))
    ];
  return strokesOf(paint, arcs, featureOf, (arc) => camera.projection.line(level, arc, box));
}

function visibleBorders(level: Level, culler: Culler, box: Box): Set<number> {
  const arcs = new Set<number>();
  for (const polygon of visiblePolygons(level, culler, box))
    for (const entry of polygonArcs(level, polygon)) arcs.add(arcOf(entry));
  return arcs;
}

function visibleArcsOfClass(
  { arcClasses, spanStarts, spanCaps }: Level,
  arcClass: ArcClass,
  culler: Culler,
  box: Box,
): number[] {
  const arcs: number[] = [];
  arcClasses?.forEach((own, arc) => {
    if (own !== arcClass) return;
    let span = spanStarts[arc];
    while (span < spanStarts[arc + 1] && culler.cull(spanCaps, span, box) !== "visible") span++;
    if (span < spanStarts[arc + 1]) arcs.push(arc);
  });
  return arcs;
}

export function lineStrokes(paint: Paint, level: Level, camera: Camera): Stroke[] {
  const box = strokeBox(paint, camera);
  return strokesOf(
    paint,
    visibleLines(level, camera.projection, box),
    (line) => level.lineFeatures[line],
    (line) => camera.projection.line(level, level.lineArcs[line], box),
  );
}

export function curveStrokes(layer: CurveLayer, camera: Camera): Stroke[] {
  const { curves } = layer;
  const box = strokeBox(layer, camera);
  const featureOf = (curve: number): number => curves.features[curve];
  return strokesOf(layer, curves.features.keys(), featureOf, (curve) => {
    const { lines, reachesEnd } = camera.projection.curve(curves, curve);
    if (curves.hasArrows && reachesEnd && lines.length > 0)
      lines.push(arrowhead(lines[lines.length - 1], strokeWidthAt(layer, featureOf(curve))));
    return lines.flatMap((line) => clipLineToBox(line, box));
  });
}

/**
 * Returns the clip box for lines. It is a little larger than the viewport, so that no cut shows.
 */
export function strokeBox({ strokeWidthPx }: Paint, camera: Camera): Box {
  // An edge half-way between two tenths would be rounded up by one engine and down by another.
  return padBox(camera.box, Math.ceil(5 * strokeWidthPx) / 10);
}

function strokesOf(
  paint: Paint,
  items: Iterable<number>,
  featureOf: (item: number) => number,
  project: (item: number) => Line[],
): Stroke[] {
  const strokes: Stroke[] = [];
  for (const item of items) {
    const feature = featureOf(item);
    if (strokeWidthAt(paint, feature) === 0 || !isVisible(colorAt(paint.stroke, feature))) continue;
    const lines = project(item);
    if (lines.length > 0) strokes.push({ feature, lines });
  }
  return strokes;
}
