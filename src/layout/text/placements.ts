import type { Level } from "../../geo/lod/level.ts";
import { featureAt } from "../../geo/measure/contains.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import { boundingBox, padBox } from "../../geo/plane/box.ts";
import { fromBasis } from "../../geo/project/azimuthal.ts";
import type { LonLat, Vector } from "../../geo/sphere/vector.ts";
import { clamp, interpolateEdge, normalize, toLonLat, toVector } from "../../geo/sphere/vector.ts";
import type { Marker, Name, NameLayer, NameStyle } from "../../layers/names.ts";
import type { Ground } from "./ground-index.ts";
import { axesAt } from "./ground-index.ts";
import { LINE_HEIGHT_EM, textWidthPx, wrapText } from "./text-metrics.ts";

/** A placement is one way to write a name. Its lengths are in pixels from `position`. */
export interface Placement {
  layer: NameLayer;
  name: Name;
  position: LonLat;
  lines: string[];
  /** The text's top is at this offset. So is its left end, middle or right end, as `align` says. */
  offset: Point;
  align: 0 | 0.5 | 1;
  /** This is the width in the shipped font. */
  widthPx: number;
  /** The text of a line is turned to run towards this position. */
  toward?: LonLat;
}

/** This is a placement on the screen. */
export interface PlacedName extends Placement {
  point: Point;
  angleRad: number;
  /** These cover the text, and the marker if there is one. */
  boxes: Box[];
}

const PADDING_PX = 1.5;
/** With the padding, this leaves room for a fallback font that is wider than Helvetica. */
const WIDTH_MARGIN = 1.13;
/** The name of an area is wrapped at this width. */
const LINE_WIDTH_EM = 8;
const MARKER_GAP_PX = 2.5;
const LINE_GAP_PX = 3.5;

/** A point's name tries these sides in turn: to the right first, as cartographers prefer. */
const SIDES: Point[] = [
  [1, 0],
  [-1, 0],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
  [0, -1],
  [0, 1],
];
/** An area's name may move by these steps, across in half widths and down in heights. */
const SHIFTS: Point[] = [
  [0, -1],
  [0, 1],
  [-0.7, 0],
  [0.7, 0],
  [-0.7, -1],
  [0.7, -1],
  [-0.7, 1],
  [0.7, 1],
  [0, -2],
  [0, 2],
  [-1.4, 0],
  [1.4, 0],
  [-0.7, -2],
  [0.7, -2],
  [-0.7, 2],
  [0.7, 2],
  [0, -3],
  [0, 3],
];

function widthOf(lines: string[], { sizePx, isBold, letterSpacingEm = 0 }: NameStyle): number {
  return Math.max(
    ...lines.map(
      (line) => textWidthPx(line, sizePx, isBold) + letterSpacingEm * sizePx * line.length,
    ),
  );
}

function heightOf(lines: string[], { sizePx }: NameStyle): number {
  return lines.length * LINE_HEIGHT_EM * sizePx;
}

/** Breaks a long name into as few lines as it needs, of about equal lengths. */
function balancedLines({ text, style: { sizePx } }: Name, maxWidthPx: number): string[] {
  const count = wrapText(text, sizePx, maxWidthPx, false).length;
  for (
    let widthPx = textWidthPx(text, sizePx) / count;
    count > 1 && widthPx < maxWidthPx;
    widthPx += sizePx
  ) {
    const lines = wrapText(text, sizePx, widthPx, false);
    if (lines.length === count) return lines;
  }
  return wrapText(text, sizePx, maxWidthPx, false);
}

/** Centres a name on a position. It is wrapped to fit `roomPx`, if that can be done. */
export function centredPlacement(
  layer: NameLayer,
  name: Name,
  position: LonLat,
  roomPx: number,
): Placement {
  const { sizePx } = name.style;
  const lines = balancedLines(name, clamp(0.7 * roomPx, 5.5 * sizePx, LINE_WIDTH_EM * sizePx));
  const offset: Point = [0, -heightOf(lines, name.style) / 2];
  return { layer, name, position, lines, offset, align: 0.5, widthPx: widthOf(lines, name.style) };
}

export function placementsBeside(layer: NameLayer, name: Name): Placement[] {
  const lines = balancedLines(name, 11 * name.style.sizePx);
  const [widthPx, heightPx] = [widthOf(lines, name.style), heightOf(lines, name.style)];
  const gapPx = (name.marker?.radiusPx ?? 0) + MARKER_GAP_PX;
  return SIDES.map(([x, y]) => ({
    layer,
    name,
    position: name.at,
    lines,
    offset: [x * gapPx * (y ? 0.7 : 1), y * gapPx * (x ? 0.25 : 0.7) + ((y - 1) * heightPx) / 2],
    align: ((1 - x) / 2) as Placement["align"],
    widthPx,
  }));
}

export function placementAlong(
  layer: NameLayer,
  name: Name,
  [from, to]: [LonLat, LonLat],
): Placement {
  const lines = [name.text];
  return {
    layer,
    name,
    position: toLonLat(interpolateEdge(toVector(from), toVector(to), 0.5)),
    lines,
    offset: [0, -heightOf(lines, name.style) - LINE_GAP_PX],
    align: 0.5,
    widthPx: widthOf(lines, name.style),
    toward: to,
  };
}

/** Yields the placements of an area's name: at its middle, and then nearby within the area. */
export function* placementsWithin(
  layer: NameLayer,
  name: Name,
  ground: Ground,
  level?: Level,
): Iterable<Placement> {
  const roomPx = (name.roomRad ?? Infinity) * ground.pxPerRad;
  const middle = centredPlacement(layer, name, name.at, roomPx);
  if (middle.widthPx > roomPx) return;
  yield middle;
  if (!level) return;
  const axes = axesAt(name.at, ground);
  const heightPx = heightOf(middle.lines, name.style) + 2 * PADDING_PX;
  for (const [across, down] of SHIFTS) {
    const [x, y] = [(across * middle.widthPx) / 2, down * heightPx];
    const vectorAt = (dx: number, dy: number): Vector =>
      normalize(fromBasis(axes, (x + dx) / ground.pxPerRad, (y + dy) / ground.pxPerRad, 1));
    const samples = [
      vectorAt(0, (Math.sign(y) * heightPx) / 3),
      vectorAt(-middle.widthPx / 3, 0),
      vectorAt(middle.widthPx / 3, 0),
    ];
    if (
      samples.every(
        (vector) => featureAt(level, vector, (feature) => feature === name.feature) >= 0,
      )
    )
      yield { ...middle, position: toLonLat(vectorAt(0, 0)) };
  }
}

/** These directions are below, above, left and right. */
const DIRECTIONS = [
  [0, 1],
  [0, -1],
  [-1, 0],
  [1, 0],
];

/** Yields placements round an area's middle, the nearest first, whether or not they lie within it. */
export function* placementsNear(layer: NameLayer, name: Name, ground: Ground): Iterable<Placement> {
  const middle = centredPlacement(layer, name, name.at, Infinity);
  const axes = axesAt(name.at, ground);
  const [widthRad, heightRad] = [middle.widthPx, heightOf(middle.lines, name.style)].map(
    (px) => px / ground.pxPerRad,
  );
  for (const distance of [0.5, 1, 1.5, 2])
    for (const [across, down] of DIRECTIONS) {
      const [x, y] = [(across * distance * widthRad) / 2, down * distance * heightRad];
      yield { ...middle, position: toLonLat(normalize(fromBasis(axes, x, y, 1))) };
    }
}

/** Returns the angle of a direction, turned so that text along it is never upside down. */
export function uprightAngleRad(x: number, y: number): number {
  return x < 0 ? Math.atan2(-y, -x) : Math.atan2(y, x);
}

/** Returns the boxes of a placement's text and marker.  */
export function boxesOf({ name, lines, offset, align, widthPx }: Placement, angleRad = 0): Box[] {
  const width = WIDTH_MARGIN * widthPx;
  const [left, top] = [offset[0] - align * width, offset[1]];
  const [right, bottom] = [left + width, top + heightOf(lines, name.style)];
  const [cosine, sine] = [Math.cos(angleRad), Math.sin(angleRad)];
  const corners = [
    [left, top],
    [right, top],
    [left, bottom],
    [right, bottom],
  ];
  const text = boundingBox(
    corners.flatMap(([x, y]) => [x * cosine - y * sine, x * sine + y * cosine]),
  );
  return [padBox(text, PADDING_PX), ...(name.marker ? [markerBox(name.marker)] : [])];
}

export function markerBox({ radiusPx }: Marker): Box {
  return padBox([0, 0, 0, 0], radiusPx + 1);
}
