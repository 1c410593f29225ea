import type { Box } from "../plane/box.ts";
import type { Caps } from "../sphere/cap.ts";
import { WHOLE_SPHERE } from "../sphere/cap.ts";
import { clamp, RADIANS, toVector } from "../sphere/vector.ts";
import type { LodView } from "./pyramid.ts";

/** A box is split until its cap is this share of the view's, so that little is loaded in vain. */
const MIN_CAP_RATIO = 1 / 12;

/** Smaller nodes are not kept, or a long journey would fill the memory with them. */
const MIN_KEPT_RADIUS = 0.02;

/** A node is a box with its bounding cap. Its halves are made when they are first needed. */
interface Node {
  box: Box;
  cap: Caps;
  isWide: boolean;
  halves?: Node[];
}

const roots = new WeakMap<Box, Node>();

/**
 * Tests whether some of a box of longitudes and latitudes may be in view. One cap fits a long box
 * badly, so the box is bisected for as long as its cap is visible.
 */
export function isBoxVisible(box: Box, view: LodView): boolean {
  const isVisible = (node: Node): boolean => {
    if (!view.isVisible(node.cap, 0)) return false;
    if (node.cap[3] < MIN_CAP_RATIO * view.cap[3]) return true;
    if (node.halves) return node.halves.some(isVisible);
    const halves = halvesOf(node).map(nodeOf);
    if (node.cap[3] > MIN_KEPT_RADIUS) node.halves = halves;
    return halves.some(isVisible);
  };
  if (!roots.has(box)) roots.set(box, nodeOf(box));
  return isVisible(roots.get(box) as Node);
}

function nodeOf(box: Box): Node {
  const [west, south, east, north] = box;
  const widthRad = (east - west) * RADIANS * Math.cos(clamp(0, south, north) * RADIANS);
  const heightRad = (north - south) * RADIANS;
  const radius = Math.min(WHOLE_SPHERE, (widthRad + heightRad) / 2);
  const cap = Float64Array.of(...toVector([(west + east) / 2, (south + north) / 2]), radius);
  return { box, cap, isWide: widthRad > heightRad };
}

function halvesOf({ box: [west, south, east, north], isWide }: Node): Box[] {
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  return isWide
    ? [
        [west, south, lon, north],
        [lon, south, east, north],
      ]
    : [
        [west, south, east, lat],
        [west, lat, east, north],
      ];
}
