import { type Level, spanPoints } from "../lod/level.ts";
import { polygonContains } from "../measure/contains.ts";
import type { Box } from "../plane/box.ts";
import { type Boundary, closeAlong, mergeAroundStart, type Run } from "../plane/rejoin.ts";
import type { Line, Ring } from "../plane/ring.ts";
import { arcOf } from "../topology/topology.ts";
import type { AzimuthalTransform } from "./azimuthal.ts";
import { cullCap, fromBasis } from "./azimuthal.ts";
import { HorizonClipper, horizonOf } from "./horizon-clipper.ts";

/**
 * Projects a polygon to even-odd rings that are cut at the horizon and closed along it. The rings
 * are exact only inside `box`, and the caller must clip them to it.
 */
export function projectPolygon(
  level: Level,
  polygon: number,
  transform: AzimuthalTransform,
  box: Box,
): Ring[] {
  const { polygonStarts, ringStarts, ringArcs } = level;
  const whole: number[][] = [];
  const cut: Run[][] = [];
  let reachesHorizon = level.anchors.has(polygon);
  // If a transform shows more than a hemisphere, a polygon can surround the whole hidden part.
  if (transform.horizon < 0)
    reachesHorizon ||= polygonContains(level, polygon, fromBasis(transform, 0, 0, -1));
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
    const clipper = new HorizonClipper(transform, level.vectors);
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++)
      feedArc(level, ringArcs[i], transform, box, clipper);
    const { runs } = clipper;
    const startsInView = runs.length > 0 && Number.isNaN(runs[0].startsAt);
    if (startsInView && runs.length === 1) {
      runs[0].coordinates.length -= 2;
      whole.push(runs[0].coordinates);
      continue;
    }
    if (startsInView) mergeAroundStart(runs);
    reachesHorizon = true;
    cut.push(runs);
  }
  const closed = reachesHorizon
    ? closeAlong(horizonBoundary(level, polygon, transform, box), cut.flat())
    : [];
  return closed.concat(whole);
}

/**
 * Projects an arc to the lines that lie in front of the horizon. The lines are exact only inside
 * `box`.
 */
export function projectArc(
  level: Level,
  arc: number,
  transform: AzimuthalTransform,
  box: Box,
): Line[] {
  const clipper = new HorizonClipper(transform, level.vectors);
  feedArc(level, arc, transform, box, clipper);
  return clipper.runs.map((run) => run.coordinates);
}

/** Feeds an arc to the clipper. If a span is culled, only its ends are needed. */
function feedArc(
  level: Level,
  entry: number,
  transform: AzimuthalTransform,
  box: Box,
  clipper: HorizonClipper,
): void {
  const arc = arcOf(entry);
  const firstSpan = level.spanStarts[arc];
  const spans = level.spanStarts[arc + 1] - firstSpan;
  const step = entry < 0 ? -1 : 1;
  for (let i = 0; i < spans; i++) {
    const span = firstSpan + (entry < 0 ? spans - 1 - i : i);
    const ends = spanPoints(level, arc, span);
    const [from, to] = entry < 0 ? [ends[1], ends[0]] : ends;
    if (!clipper.started) clipper.jumpTo(from);
    const visibility = cullCap(transform, level.spanCaps, span, box);
    if (visibility === "hidden" || visibility === "offscreen") clipper.jumpTo(to);
    else for (let point = from; point !== to; point += step) clipper.edgeTo(point + step);
  }
}

function horizonBoundary(
  level: Level,
  polygon: number,
  transform: AzimuthalTransform,
  box: Box,
): Boundary {
  const { z, sine, radius } = horizonOf(transform);
  return {
    length: 2 * Math.PI,
    isInside: (angle) =>
      polygonContains(
        level,
        polygon,
        fromBasis(transform, sine * Math.cos(angle), sine * Math.sin(angle), z),
      ),
    trace: traceCircle(transform, radius, box),
  };
}

/** A circle's chords may lie this far inside it, in the units of the plane. */
const CIRCLE_TOLERANCE = 0.02;

/**
 * Returns a function that traces a circle around the transform's origin. It uses only as many
 * points as can make a visible difference in the box.
 */
export function traceCircle(
  { origin, slack }: AzimuthalTransform,
  radius: number,
  box: Box,
): Boundary["trace"] {
  const [x, y] = origin;
  const corner = Math.hypot(Math.max(x - box[0], box[2] - x), Math.max(y - box[1], box[3] - y));
  const nearest = Math.min(radius - CIRCLE_TOLERANCE, corner * (1.01 + slack) + slack * radius);
  // Every caller gets the same steps, so that outlines along one circle coincide.
  const steps = Math.max(16, Math.ceil(Math.PI / Math.acos(Math.max(0, nearest / radius))));
  const stepRad = (2 * Math.PI) / steps;
  return (from, to, coordinates) => {
    const direction = to > from ? 1 : -1;
    const first = direction > 0 ? Math.floor(from / stepRad) + 1 : Math.ceil(from / stepRad) - 1;
    for (let i = first; i * stepRad * direction < to * direction; i += direction) {
      coordinates.push(x + radius * Math.cos(i * stepRad), y + radius * Math.sin(i * stepRad));
    }
  };
}
