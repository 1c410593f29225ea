import { vec3 } from "gl-matrix";
import type { Box } from "../../geo/plane/box.ts";
import { boxesIntersect, translateBox } from "../../geo/plane/box.ts";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { cross, type LonLat, RADIANS, toVector, type Vector } from "../../geo/sphere/vector.ts";
import type { TextLayer } from "../../layers/layer.ts";
import type { Camera } from "../../view/camera.ts";
import { LINE_HEIGHT_EM, textWidthPx, wrapText } from "./text-metrics.ts";

// Label collisions are resolved on the sphere, and depend only on the scale. So rotating the globe
// does not change which labels are chosen, and no label flickers.

export interface Label {
  feature: number;
  position: LonLat;
  vector: Vector;
  lines: string[];
  sizePx: number;
  /** This box is relative to the label's anchor point. */
  box: Box;
}

/** The labels are chosen again this many times for each doubling of the zoom. */
const STEPS_PER_DOUBLING = 8;

/**
 * The scale decreases away from the middle of the viewport, and this factor allows for the first
 * part of that decrease.
 */
const SCALE_MARGIN = 0.92;

const PADDING_PX = 1.5;
const CELL_PX = 64;

const labelCache = new WeakMap<TextLayer, { key: string; labels: Label[] }>();

export function declutterLabels(
  layer: TextLayer,
  { projection: { pxPerRad }, view: { roll } }: Camera,
): Label[] {
  const step = Math.floor(STEPS_PER_DOUBLING * Math.log2(pxPerRad));
  const key = `${step} ${roll}`;
  if (labelCache.get(layer)?.key !== key)
    labelCache.set(layer, {
      key,
      labels: placeGreedily(layer, SCALE_MARGIN * 2 ** (step / STEPS_PER_DOUBLING), roll * RADIANS),
    });
  return labelCache.get(layer)?.labels as Label[];
}

function placeGreedily(layer: TextLayer, pxPerRad: number, rollRad: number): Label[] {
  const labels: Label[] = [];
  const cells = new Map<number, Label[]>();
  layer.pointFeatures.forEach((feature, point) => {
    const sizePx = layer.fontSizePx(feature);
    const maxWidthPx = (layer.maxWidthsRad?.[feature] ?? Infinity) * pxPerRad;
    if (maxWidthPx < sizePx) return;
    const position = gridLonLat(layer.points, point);
    const [vector, east] = [toVector(position), toVector([position[0] + 90, 0])];
    const north = cross(vector, east);
    const collides = (box: Box, keys: number[]): boolean =>
      keys.some((key) =>
        cells.get(key)?.some((other) => {
          const [x, y] = [east, north].map((axis) => pxPerRad * vec3.dot(axis, other.vector));
          const right = x * Math.cos(rollRad) + y * Math.sin(rollRad);
          const down = x * Math.sin(rollRad) - y * Math.cos(rollRad);
          return (
            vec3.dot(vector, other.vector) > 0 &&
            boxesIntersect(box, translateBox(other.box, right, down))
          );
        }),
      );
    // In dense data most labels collide at their anchor point, so they are rejected before their
    // text is measured.
    if (collides(boxOf(layer, 0, sizePx), cellsNear(vector, pxPerRad, 0))) return;

    const lines = wrapText(layer.textOf(feature), sizePx, layer.font.lineWidthEm * sizePx, false);
    const widthPx = Math.max(...lines.map((line) => textWidthPx(line, sizePx, layer.font.isBold)));
    if (widthPx === 0 || widthPx > maxWidthPx) return;
    const box = boxOf(layer, widthPx, lines.length * LINE_HEIGHT_EM * sizePx);
    const keys = cellsNear(vector, pxPerRad, Math.hypot(box[2] - box[0], box[3] - box[1]));
    if (collides(box, keys)) return;
    const label = { feature, position, vector, lines, sizePx, box };
    labels.push(label);
    for (const key of keys) cells.set(key, [...(cells.get(key) ?? []), label]);
  });
  return labels;
}

function boxOf({ font: { anchor, offsetPx } }: TextLayer, width: number, height: number): Box {
  const [left, top] = [offsetPx[0] - anchor[0] * width, offsetPx[1] - anchor[1] * height];
  return [left - PADDING_PX, top, left + width + PADDING_PX, top + height];
}

/** Returns the spatial hash keys of the cubic cells round a point on the sphere. */
function cellsNear(vector: Vector, pxPerRad: number, spanPx: number): number[] {
  const halfExtentPx = Math.min(spanPx / 2, 5 * CELL_PX);
  let keys = [0];
  for (const component of vector) {
    const [first, last] = [-halfExtentPx, halfExtentPx].map((px) =>
      Math.floor((component * pxPerRad + px) / CELL_PX),
    );
    keys = keys.flatMap((key) =>
      Array.from(
        { length: last - first + 1 },
        (_, i) => Math.imul(key + first + i, 0x9e3779b1) >> 2,
      ),
    );
  }
  return keys;
}
