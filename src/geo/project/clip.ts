import { ontoSpheroid } from "../../view/projection/spheroid.ts";
import { type Level, spanPoints } from "../lod/level.ts";
import { polygonContains } from "../measure/contains.ts";
import { clipLineToBox, clipRingsToBox } from "../plane/clip-box.ts";
import { type Boundary, closeAlong, mergeAroundStart, type Run } from "../plane/rejoin.ts";
import { arcOf } from "../topology/topology.ts";
import { fromBasis, type Lens, sightOf } from "./azimuthal.ts";
import { HorizonClipper, horizonOf } from "./horizon-clipper.ts";

/** A polygon in the lens's plane, as even-odd rings cut and closed at the horizon and the box. */
export function projectPolygon(level: Level, polygon: number, lens: Lens): number[][] {
  if (lens.plot) return clipRingsToBox(lens.plot.polygon(level, polygon), lens.box);
  const { polygonStarts, ringStarts, ringArcs } = level;
  const whole: number[][] = [];
  const cut: Run[][] = [];
  let reachesHorizon = level.anchors.has(polygon);
  // A lens that shows more than a hemisphere hides so little that a polygon can surround it all.
  if (lens.horizon < 0)
    reachesHorizon ||= polygonContains(level, polygon, fromBasis(lens, 0, 0, -1));
  for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
    const cutter = new HorizonClipper(lens, level.vectors);
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++)
      walk(level, ringArcs[i], lens, cutter);
    const { runs } = cutter;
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
  const closed = reachesHorizon ? closeAlong(limb(level, polygon, lens), cut.flat()) : [];
  return clipRingsToBox(ontoSpheroid(lens, closed.concat(whole)), lens.box);
}

/** An arc in the lens's plane, as the lines that are left of it. */
export function projectArc(level: Level, arc: number, lens: Lens): number[][] {
  const cutter = new HorizonClipper(lens, level.vectors);
  if (!lens.plot) walk(level, arc, lens, cutter);
  const lines =
    lens.plot?.line(
      level.points.subarray(2 * level.arcStarts[arc], 2 * level.arcStarts[arc + 1]),
    ) ??
    ontoSpheroid(
      lens,
      cutter.runs.map((run) => run.coordinates),
    );
  return lines.flatMap((line) => clipLineToBox(line, lens.box));
}

/** Feeds an arc to the cutter. Of a span that cannot show, the ends are enough. */
function walk(level: Level, entry: number, lens: Lens, cutter: HorizonClipper): void {
  const arc = arcOf(entry);
  const firstSpan = level.spanStarts[arc];
  const spans = level.spanStarts[arc + 1] - firstSpan;
  const step = entry < 0 ? -1 : 1;
  for (let i = 0; i < spans; i++) {
    const span = firstSpan + (entry < 0 ? spans - 1 - i : i);
    const ends = spanPoints(level, arc, span);
    const [from, to] = entry < 0 ? [ends[1], ends[0]] : ends;
    if (!cutter.started) cutter.jumpTo(from);
    const sight = sightOf(lens, level.spanCaps, span);
    if (sight === "hidden" || sight === "aside") cutter.jumpTo(to);
    else for (let point = from; point !== to; point += step) cutter.edgeTo(point + step);
  }
}

function limb(level: Level, polygon: number, lens: Lens): Boundary {
  const { z, sine, radius } = horizonOf(lens);
  return {
    length: 2 * Math.PI,
    isInside: (angle) =>
      polygonContains(
        level,
        polygon,
        fromBasis(lens, sine * Math.cos(angle), sine * Math.sin(angle), z),
      ),
    trace: traceCircle(lens, radius),
  };
}

/** How far a circle's chords may fall short of it, in the units of the plane. */
const CIRCLE_TOLERANCE = 0.02;

/** Follows a circle about the lens's origin, only as closely as can show in its box. */
export function traceCircle({ origin, box, e2 = 0 }: Lens, radius: number): Boundary["trace"] {
  const [x, y] = origin;
  const corner = Math.hypot(Math.max(x - box[0], box[2] - x), Math.max(y - box[1], box[3] - y));
  const nearest = Math.min(radius - CIRCLE_TOLERANCE, corner * (1.01 + 3 * e2) + 3 * e2 * radius);
  // Every caller gets the same steps, so that outlines along one circle coincide.
  const steps = Math.max(16, Math.ceil(Math.PI / Math.acos(Math.max(0, nearest / radius))));
  const stepRad = (2 * Math.PI) / steps;
  return (from, to, coordinates) => {
    const way = to > from ? 1 : -1;
    const first = way > 0 ? Math.floor(from / stepRad) + 1 : Math.ceil(from / stepRad) - 1;
    for (let i = first; i * stepRad * way < to * way; i += way) {
      coordinates.push(x + radius * Math.cos(i * stepRad), y + radius * Math.sin(i * stepRad));
    }
  };
}
