import { vec2 } from "gl-matrix";
import type { Box, Point } from "../geo/plane/box.ts";
import { boundingBox } from "../geo/plane/box.ts";
import type { Line } from "../geo/plane/ring.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Furniture } from "../layers/furniture.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Camera } from "../view/camera.ts";
import { createCamera } from "../view/camera.ts";
import { discRadiusPx } from "../view/projection/azimuthal-model.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportBox, viewportCenter } from "../view/viewport.ts";
import { boxInCorner } from "./corners.ts";
import { scalebarSizePx } from "./scalebar.ts";
export interface PlacedFurniture {
  furniture: Furniture;
  box: Box;
  /** Returns a locator's globe, turned to where the main camera looks. */
  inset?(main: Camera): Panel;
}

/** A locator's globe leaves this much of its box for its casing. */
const CASING_PX = 3;

export function placeFurniture(
  furniture: Furniture,
  viewport: Viewport,
  occupied: Box[],
): PlacedFurniture {
  if (furniture.kind === "scalebar")
    return {
      furniture,
      box: boxInCorner(furniture.corner, ...scalebarSizePx(viewport), viewport, occupied),
    };
  const {
    corner,
    layers,
    sizePx = Math.max(48, Math.min(viewport.width, viewport.height) / 5.8),
  } = furniture;
  const side = Math.round(sizePx) + 2 * CASING_PX;
  // The GPU draws in whole pixels.
  const [left, top] = boxInCorner(corner, side, side, viewport, occupied).map(Math.round);
  const cell = { left, top, width: side, height: side };
  const zoom = (side / 2 - CASING_PX) / discRadiusPx(cell, 1);
  const marks = [{ name: "locator", layers }];
  return {
    furniture,
    box: viewportBox(cell),
    inset: ({ view: { center } }) => ({
      marks,
      camera: createCamera({ ...DEFAULT_VIEW, projection: "orthographic", center, zoom }, cell),
    }),
  };
}

const SAMPLES_PER_SIDE = 24;

/** A frame that is smaller than this on the locator is drawn at this size. */
const MIN_FRAME_PX = 10;

/** Returns the lines that outline, on a locator's globe, what the main camera sees. */
export function frameOnLocator(main: Camera, locator: Camera): Line[] {
  const [left, top, right, bottom] = main.box;
  const corners: Point[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
  const points = Array.from({ length: 4 * SAMPLES_PER_SIDE + 1 }, (_, i) => {
    const side = Math.min(3, Math.floor(i / SAMPLES_PER_SIDE));
    const point = vec2.lerp(
      [0, 0],
      corners[side],
      corners[side + 1],
      i / SAMPLES_PER_SIDE - side,
    ) as Point;
    const position = lastPositionToward(main, point);
    return position && locator.projection.project(position);
  });
  const [x, y] = viewportCenter(locator.viewport);
  const box = boundingBox(points.flatMap((point) => point ?? []));
  const growth = Math.max(1, MIN_FRAME_PX / Math.max(box[2] - box[0], box[3] - box[1]));
  const lines: Line[] = [[]];
  for (const point of points) {
    if (point)
      lines[lines.length - 1].push(x + growth * (point[0] - x), y + growth * (point[1] - y));
    else lines.push([]);
  }
  return lines.filter(({ length }) => length > 2);
}

/** Returns the position at a point, or else where the world ends on the way there, by bisection. */
function lastPositionToward({ projection, viewport }: Camera, point: Point): LonLat | null {
  const exact = projection.unproject(point);
  if (exact) return exact;
  let last: LonLat | null = null;
  for (let [reached, step] = [0, 0.5]; step > 1e-4; step /= 2) {
    const position = projection.unproject(
      vec2.lerp([0, 0], viewportCenter(viewport), point, reached + step) as Point,
    );
    if (position) [last, reached] = [position, reached + step];
  }
  return last;
}
