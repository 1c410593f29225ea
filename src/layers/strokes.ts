import { type Level, visibleLines, visiblePolygons } from "../geo/lod/level.ts";
import { type Lens, widen } from "../geo/project/azimuthal.ts";
import { projectArc } from "../geo/project/clip.ts";
import { arcFeatures, arcOf, polygonArcs, type Topology } from "../geo/topology/topology.ts";
import { colorAt, isVisible } from "../scales/color.ts";
import { projectCurve } from "../view/projection/azimuthal-curve.ts";
import { type CurveLayer, type Paint, strokeWidthAt } from "./layer.ts";

// A layer's lines as they lie in the frame. The SVG is written from these, and dashes, which
// depend on lengths in the frame, are drawn from them on the screen too.

export interface Stroke {
  /** Whose colour and width it has. */
  feature: number;
  lines: number[][];
}

const featuresOfArcs = new WeakMap<Topology, Int32Array>();

/** The polygons' outlines, each arc once. Of the two that share it, the wider or else the later wins. */
export function borderStrokes(paint: Paint, level: Level, camera: Lens): Stroke[] {
  const arcs = new Set<number>();
  for (const polygon of visiblePolygons(level, strokeLens(paint, camera)))
    for (const entry of polygonArcs(level, polygon)) arcs.add(arcOf(entry));
  const sides = featuresOfArcs.get(level) ?? arcFeatures(level);
  featuresOfArcs.set(level, sides);
  const featureOf = (arc: number): number =>
    sides[
      2 * arc +
        Number(strokeWidthAt(paint, sides[2 * arc + 1]) > strokeWidthAt(paint, sides[2 * arc]))
    ];
  return strokesOf(paint, camera, arcs, featureOf, (arc, lens) => projectArc(level, arc, lens));
}

export function lineStrokes(paint: Paint, level: Level, camera: Lens): Stroke[] {
  const lines = visibleLines(level, strokeLens(paint, camera));
  return strokesOf(
    paint,
    camera,
    lines,
    (line) => level.lineFeatures[line],
    (line, lens) => projectArc(level, level.lineArcs[line], lens),
  );
}

export function curveStrokes(layer: CurveLayer, camera: Lens): Stroke[] {
  const { curves } = layer;
  return strokesOf(
    layer,
    camera,
    curves.features.keys(),
    (curve) => curves.features[curve],
    (curve, lens) =>
      projectCurve(curves, curve, lens, strokeWidthAt(layer, curves.features[curve])),
  );
}

/** Cuts just outside the frame, so that no stroke shows along the cut. */
export function strokeLens({ strokeWidthPx }: Paint, camera: Lens): Lens {
  return widen(camera, strokeWidthPx / 2);
}

function strokesOf(
  paint: Paint,
  camera: Lens,
  items: Iterable<number>,
  featureOf: (item: number) => number,
  project: (item: number, lens: Lens) => number[][],
): Stroke[] {
  const lens = strokeLens(paint, camera);
  const strokes: Stroke[] = [];
  for (const item of items) {
    const feature = featureOf(item);
    if (strokeWidthAt(paint, feature) === 0 || !isVisible(colorAt(paint.stroke, feature))) continue;
    const lines = project(item, lens);
    if (lines.length > 0) strokes.push({ feature, lines });
  }
  return strokes;
}
