import type { Box, Point } from "../../geo/plane/box.ts";
import { boxContains, boxesIntersect, padBox, translateBox } from "../../geo/plane/box.ts";
import type { Caps } from "../../geo/sphere/cap.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { toVector } from "../../geo/sphere/vector.ts";
import { PRIORITIES } from "../../layers/names.ts";
import type { Camera } from "../../view/camera.ts";
import type { PlacedName, Placement } from "./placements.ts";
import { boxesOf, uprightAngleRad } from "./placements.ts";

/** Towards the limb the ground is squeezed, and minor names stop where it has this share of its scale. */
const MIN_LIMB_SCALE = 0.7;
/** The name of an area moves up or down by at most this much to pass a neighbour. */
const MAX_NUDGE_EM = 0.6;

/** No name reaches this far from its position. */
const MAX_REACH_PX = 250;

const caps = new WeakMap<LonLat, Caps>();

/** Most names are out of view in any frame, and a cap finds that sooner than projecting them does. */
function capOf(position: LonLat): Caps {
  if (!caps.has(position)) caps.set(position, Float64Array.of(...toVector(position), 0));
  return caps.get(position) as Caps;
}

export function projectName(placement: Placement, { projection }: Camera): PlacedName | undefined {
  const point = projection.project(placement.position);
  const toward = placement.toward && projection.project(placement.toward);
  if (!point || toward === null) return undefined;
  const angleRad = toward ? uprightAngleRad(toward[0] - point[0], toward[1] - point[1]) : 0;
  const boxes = boxesOf(placement, angleRad).map((box) => translateBox(box, ...point));
  return { ...placement, point, angleRad, boxes };
}

/**
 * Returns the names that show on the screen, out of placements in order of priority. A name is left
 * out if it overlaps an earlier one, shown or not, so that no name depends on a chain of others.
 */
export function projectNames(
  placements: Placement[],
  camera: Camera,
  obstacles: Box[],
): PlacedName[] {
  const occupied = [...obstacles];
  const shown: PlacedName[] = [];
  const reach = padBox(camera.box, MAX_REACH_PX);
  for (const placement of placements) {
    if (camera.projection.cull(capOf(placement.position), 0, reach) !== "visible") continue;
    const projected = projectName(placement, camera);
    if (!projected?.boxes.some((box) => boxesIntersect(box, camera.box))) continue;
    const placed = projected.name.roomRad ? nudged(projected, occupied) : projected;
    const fraction = fractionThatFits(placed, camera);
    if (fraction === 1 && isInFrame(placed, camera) && !overlaps(placed, occupied))
      shown.push(placed);
    // A name's reserved box grows before the name appears. Otherwise the name would hide a neighbour
    // that has only just appeared.
    const [x, y] = placed.point;
    for (const box of placed.boxes)
      occupied.push(box.map((px, i) => (i % 2 ? y : x) * (1 - fraction) + fraction * px) as Box);
  }
  return shown;
}

/**
 * Moves a name just clear of a box that it grazes. Neighbours slide past each other as the meridians
 * tilt, and the lesser of the two would blink if it gave way instead.
 */
function nudged(placed: PlacedName, occupied: Box[]): PlacedName {
  const [box] = placed.boxes;
  const other = occupied.find((each) => boxesIntersect(box, each));
  if (!other) return placed;
  const [up, down] = [other[1] - box[3] - 0.01, other[3] - box[1] + 0.01];
  const dy = -up < down ? up : down;
  if (Math.abs(dy) > MAX_NUDGE_EM * placed.name.style.sizePx) return placed;
  const offset: Point = [placed.offset[0], placed.offset[1] + dy];
  return { ...placed, offset, boxes: placed.boxes.map((each) => translateBox(each, 0, dy)) };
}

export function overlaps({ boxes }: PlacedName, others: Box[]): boolean {
  return boxes.some((box) => others.some((other) => boxesIntersect(box, other)));
}

/** Tests whether a name lies wholly in the viewport, and on the globe's disc. */
export function isInFrame({ boxes }: PlacedName, { box: frame, projection }: Camera): boolean {
  return boxes.every(
    (box) =>
      boxContains(frame, box) &&
      [box[0], box[2]].every((x) =>
        [box[1], box[3]].every((y) => projection.footprint.limbDistance([x, y]) < 1),
      ),
  );
}

/** Returns the fraction of a name that has room where the ground is squeezed, as it is near the limb. */
function fractionThatFits({ name, position, widthPx }: Placement, { projection }: Camera): number {
  const scale = projection.scaleAt(position) / projection.pxPerRad;
  if (name.roomRad !== undefined)
    return Math.min(1, (name.roomRad * projection.pxPerRad * 1.3 * scale ** 1.8) / widthPx);
  return projection.solid && name.priority < PRIORITIES.highlight
    ? Math.min(1, scale / MIN_LIMB_SCALE)
    : 1;
}
