import { vec2 } from "gl-matrix";
import type { Box, Point } from "../geo/plane/box.ts";
import { boxContains, boxesIntersect, isInBox, padBox, translateBox } from "../geo/plane/box.ts";
import { clamp } from "../geo/sphere/vector.ts";
import type { PinLayer, PinSymbol } from "../layers/layer.ts";
import type { Camera } from "../view/camera.ts";
import { LINE_HEIGHT_EM, textWidthPx, wrapText } from "./text/text-metrics.ts";
export interface PlacedPin {
  layer: PinLayer;
  point: Point;
  symbolBox: Box;
  /** The box is that of the label's plate. */
  label?: { lines: string[]; box: Box };
  /** A label that stands apart is joined to its pin by this line. */
  leader?: [Point, Point];
}

/** Each symbol covers this box round its position. */
const SYMBOL_BOXES: Record<PinSymbol, Box> = {
  dot: [-7, -7, 7, 7],
  square: [-7, -7, 7, 7],
  star: [-10, -10, 10, 9],
  drop: [-10, -27, 10, 1],
  rings: [-22, -22, 22, 22],
};

/** A plate reaches this far beyond its text, across and down. */
export const PLATE_PADDING_EM = [0.42, 0.24];

const LINE_WIDTH_EM = 14;
const GAP_PX = 3;
const MIN_LEADER_PX = 6;

/** A label tries these sides in turn, and then the same sides further out. */
const SIDES: Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const DISTANCES_PX = [0, 22, 48];

/** Within this distance of its pin, a moved label slides from starting at its offset to ending there. */
const SLIDE_PX = 10;

/** Places the visible pins. No label is left out, even if it must overlap something. */
export function placePins(layers: PinLayer[], camera: Camera, obstacles: Box[]): PlacedPin[] {
  const pins = layers.flatMap((layer): PlacedPin[] => {
    const point = camera.projection.project(layer.at);
    return point && isInBox(...point, camera.box)
      ? [{ layer, point, symbolBox: translateBox(SYMBOL_BOXES[layer.symbol], ...point) }]
      : [];
  });
  const occupied = [...obstacles, ...pins.map(({ symbolBox }) => symbolBox)];
  const isMoved = ({ layer }: PlacedPin): number => Number(!!layer.offsetPx);
  for (const pin of pins.toSorted((a, b) => isMoved(b) - isMoved(a))) {
    if (!pin.layer.label) continue;
    pin.label = placeLabel(pin, camera.box, occupied);
    pin.leader = leaderOf(pin, pin.label.box);
    occupied.push(pin.label.box);
  }
  return pins;
}

function placeLabel(
  { layer, point, symbolBox }: PlacedPin,
  frame: Box,
  occupied: Box[],
): { lines: string[]; box: Box } {
  const { label, sizePx, offsetPx } = layer;
  const lines = wrapText(label, sizePx, LINE_WIDTH_EM * sizePx);
  const width =
    layer.widthRatio * Math.max(...lines.map((line) => textWidthPx(line, sizePx, true))) +
    2 * PLATE_PADDING_EM[0] * sizePx;
  const height = (lines.length * LINE_HEIGHT_EM + 2 * PLATE_PADDING_EM[1]) * sizePx;
  const boxAt = (left: number, top: number): Box => [left, top, left + width, top + height];
  const keptInFrame = ([left, top]: Box): Box =>
    boxAt(
      clamp(left, frame[0] + 1, frame[2] - width - 1),
      clamp(top, frame[1] + 1, frame[3] - height - 1),
    );
  if (offsetPx) {
    const anchor = clamp(0.5 - offsetPx[0] / (2 * SLIDE_PX), 0, 1);
    return {
      lines,
      box: keptInFrame(
        boxAt(point[0] + offsetPx[0] - anchor * width, point[1] + offsetPx[1] - height / 2),
      ),
    };
  }
  const candidates = DISTANCES_PX.flatMap((distancePx) => {
    const [left, top, right, bottom] = padBox(symbolBox, GAP_PX + distancePx);
    const [lefts, tops] = [
      [left - width, (left + right - width) / 2, right],
      [top - height, (top + bottom - height) / 2, bottom],
    ];
    return SIDES.map(([x, y]) => boxAt(lefts[x + 1], tops[y + 1]));
  });
  const isFree = (box: Box): boolean =>
    boxContains(frame, box) && !occupied.some((other) => boxesIntersect(box, other));
  return { lines, box: candidates.find(isFree) ?? keptInFrame(candidates[0]) };
}

/** Returns the `dx` and `dy` that put a pin's label in a box. */
export function offsetOfLabel([x, y]: Point, [left, top, right, bottom]: Box): Point {
  const halfWidth = (right - left) / 2;
  const middle = left + halfWidth - x;
  const dx =
    Math.abs(middle) >= halfWidth + SLIDE_PX
      ? middle - Math.sign(middle) * halfWidth
      : (middle * SLIDE_PX) / (halfWidth + SLIDE_PX);
  return [Number(dx.toFixed(Math.abs(dx) < SLIDE_PX ? 1 : 0)), Math.round((top + bottom) / 2 - y)];
}

function leaderOf({ point, symbolBox }: PlacedPin, box: Box): [Point, Point] | undefined {
  if (boxesIntersect(padBox(symbolBox, MIN_LEADER_PX), box)) return undefined;
  const [left, top, right, bottom] = padBox(box, -2);
  return [point, [clamp(point[0], left, right), clamp(point[1], top, bottom)]];
}

/** Returns the boxes that no other text may cover. */
export function boxesOfPin({ symbolBox, label, leader }: PlacedPin): Box[] {
  const count = leader ? Math.ceil(vec2.distance(...leader) / 8) : 0;
  const alongLeader = Array.from({ length: count }, (_, i) => {
    const [x, y] = vec2.lerp([0, 0], ...(leader as [Point, Point]), i / count);
    return padBox([x, y, x, y], 1);
  });
  return [symbolBox, ...(label ? [label.box] : []), ...alongLeader];
}
