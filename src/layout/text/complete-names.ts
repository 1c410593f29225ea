import type { Level } from "../../geo/lod/level.ts";
import type { Box, Point } from "../../geo/plane/box.ts";
import { boxContains, isInBox, translateBox } from "../../geo/plane/box.ts";
import type { Name, NameLayer } from "../../layers/names.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { Camera } from "../../view/camera.ts";
import type { Area, AreaGrid } from "./area-grid.ts";
import {
  areasOf,
  centerOfCell,
  clearancesOf,
  featureAtPoint,
  rasterizeAreas,
  without,
} from "./area-grid.ts";
import type { PlacedName, Placement } from "./placements.ts";
import { boxesOf, centredPlacement, placementsBeside } from "./placements.ts";
import { isInFrame, overlaps, projectName, projectNames } from "./project-names.ts";

// A view at rest gets the names that depend on the frame: those of large areas whose middle is out
// of view, and those of cities at the edge.

/** An area that covers this share of the frame is always named. It is a twentieth, less a margin. */
const MUST_NAME_SHARE = 0.044;
/** An area that the frame cuts is named from this share on, if its name fits inside it. */
const MAY_NAME_SHARE = 0.004;
const MAX_TRIED_CELLS = 500;
/** A spot's score is in pixels of clearance. These are the costs of its faults in the same unit. */
const COSTS = { eviction: 14, spill: 160, distanceFromMiddle: 0.15 };
const MAX_USEFUL_CLEARANCE_PX = 60;

export interface Frame {
  camera: Camera;
  /** No name may cover these boxes. */
  obstacles: Box[];
  /** These names show already. Names are added to this list, and removed to make room. */
  shown: PlacedName[];
}

interface LoadedLayer {
  layer: NameLayer;
  level: Level;
}

/** Names the large areas of some layers. An earlier layer hides the later ones, as land hides the sea. */
export function nameAreas(frame: Frame, layers: LoadedLayer[]): void {
  const reservedGrids = layers.flatMap(({ layer: { reserved }, level }) =>
    reserved?.size ? [rasterizeAreas(level, frame.camera, reserved)] : [],
  );
  const isReserved = (point: Point): boolean =>
    reservedGrids.some((grid) => featureAtPoint(grid, point) >= 0);
  frame.shown = frame.shown.filter(
    ({ name, point }) => Math.floor(name.priority) !== PRIORITIES.country || !isReserved(point),
  );
  let above: AreaGrid | undefined;
  for (const { layer, level } of layers.filter(({ layer }) => layer.nameOfArea)) {
    const whole = rasterizeAreas(level, frame.camera);
    const grid = [...reservedGrids, ...(above ? [above] : [])].reduce(without, whole);
    above ??= whole;
    const clearances = clearancesOf(grid);
    for (const area of areasOf(grid)) {
      const share = area.cells.length / grid.features.length;
      const isNamed = frame.shown.some(
        (each) => each.layer === layer && each.name.feature === area.feature,
      );
      if (isNamed || share < (area.touchesFrame ? MAY_NAME_SHARE : MUST_NAME_SHARE)) continue;
      const name = layer.nameOfArea?.(
        area.feature,
        Math.sqrt(area.cells.length) * grid.cellPx,
        level,
      );
      if (name) nameArea(frame, { layer, name, area, grid, clearances }, share >= MUST_NAME_SHARE);
    }
  }
}

interface NamedArea {
  layer: NameLayer;
  name: Name;
  area: Area;
  grid: AreaGrid;
  clearances: Float32Array;
}

function nameArea(
  frame: Frame,
  { layer, name, area, grid, clearances }: NamedArea,
  isLarge: boolean,
): void {
  const { camera, obstacles, shown } = frame;
  const isRequired = isLarge && name.priority >= PRIORITIES.country;
  const points = area.cells.map((cell) => centerOfCell(grid, cell));
  const middle = [0, 1].map(
    (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length,
  );
  const roomPx = 3 * area.cells.reduce((most, cell) => Math.max(most, clearances[cell]), 0);
  const template = centredPlacement(layer, { ...name, roomRad: undefined }, name.at, roomPx);
  const [textBox] = boxesOf(template);
  const maxEvicted = isRequired ? Infinity : Math.min(name.priority, PRIORITIES.capital);

  let best: { score: number; placed: PlacedName; evicted: PlacedName[] } | undefined;
  for (let i = 0; i < points.length; i += Math.ceil(points.length / MAX_TRIED_CELLS)) {
    const point = points[i];
    const placed = { ...template, point, angleRad: 0, boxes: [translateBox(textBox, ...point)] };
    if (!isInFrame(placed, camera) || overlaps(placed, obstacles)) continue;
    const spill = shareOutside(placed.boxes[0], area.feature, grid);
    const evicted = shown.filter(({ boxes }) => overlaps(placed, boxes));
    if ((spill > 0 && !isRequired) || evicted.some((other) => other.name.priority >= maxEvicted))
      continue;
    const score =
      Math.min(MAX_USEFUL_CLEARANCE_PX, clearances[area.cells[i]]) -
      COSTS.spill * spill -
      COSTS.distanceFromMiddle * Math.hypot(point[0] - middle[0], point[1] - middle[1]) -
      evicted.reduce((sum, other) => sum + evictionCost(other.name), 0);
    if (!best || score > best.score) best = { score, placed, evicted };
  }
  const position = best && camera.projection.unproject(best.placed.point);
  if (!best || !position) return;
  const { placed, evicted } = best;
  frame.shown = [...shown.filter((other) => !evicted.includes(other)), { ...placed, position }];
}

function evictionCost({ priority }: Name): number {
  return COSTS.eviction * (priority >= PRIORITIES.capital ? 1000 : 1 + priority / 2);
}

const SAMPLES_ACROSS = [0.05, 0.275, 0.5, 0.725, 0.95];

function shareOutside([left, top, right, bottom]: Box, feature: number, grid: AreaGrid): number {
  const samples = SAMPLES_ACROSS.flatMap((t) =>
    [top, bottom].map((y): Point => [left + t * (right - left), y]),
  );
  return samples.filter((point) => featureAtPoint(grid, point) !== feature).length / samples.length;
}

/** Tries the other sides of each marker whose name was cut by the frame or hidden by an obstacle. */
export function turnNamesInwards(frame: Frame, chosen: Placement[]): void {
  const { camera, obstacles } = frame;
  for (const placement of chosen) {
    const placed = placement.name.marker && projectName(placement, camera);
    if (!placed || !isInBox(...placed.point, camera.box)) continue;
    if (boxContains(camera.box, placed.boxes[0]) && !overlaps(placed, obstacles)) continue;
    const occupied = [...obstacles, ...frame.shown.flatMap(({ boxes }) => boxes)];
    for (const side of placementsBeside(placement.layer, placement.name)) {
      const [turned] = projectNames([side], camera, occupied);
      if (!turned) continue;
      frame.shown.push(turned);
      break;
    }
  }
}
