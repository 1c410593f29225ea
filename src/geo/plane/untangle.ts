/**
 * The jitter is far smaller than a grid step and far larger than a rounding error. Moving every
 * point by this much turns each touch and overlap into a clean crossing or a clean miss. It also
 * stops earcut from dropping collinear points of a border, which would open cracks between
 * neighbours.
 */
const JITTER = 1e-11;

/**
 * Returns rings that cover the same even-odd area but cross neither themselves nor each other, as
 * earcut requires. At each crossing, the two edges swap their successors:
 *
 *     ╲ ╱      ╲ ╱
 *      ╳   ─▶  ) (
 *     ╱ ╲      ╱ ╲
 */
export function untangle(rings: number[][]): number[][] {
  const xy: number[] = [];
  const next: number[] = [];
  let seed = 1;
  for (const ring of rings) {
    const first = next.length;
    for (const coordinate of ring) {
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      xy.push(coordinate + (seed / 2 ** 31) * JITTER);
    }
    for (let i = 1; i <= ring.length / 2; i++) next.push(first + (i % (ring.length / 2)));
  }

  // Each crossing becomes two nodes, one on each edge. Edges are numbered by their first point.
  const firstNode = next.length;
  const nodes: { node: number; edge: number; t: number }[] = [];
  forEachNearPair(xy, next, (a, b) => {
    if (next[a] === b || next[b] === a) return;
    const t = crossingFraction(xy, a, next[a], b, next[b]);
    const u = t >= 0 ? crossingFraction(xy, b, next[b], a, next[a]) : -1;
    if (u < 0) return;
    const x = xy[2 * a] + t * (xy[2 * next[a]] - xy[2 * a]);
    const y = xy[2 * a + 1] + t * (xy[2 * next[a] + 1] - xy[2 * a + 1]);
    nodes.push({ node: xy.length / 2, edge: a, t }, { node: xy.length / 2 + 1, edge: b, t: u });
    xy.push(x, y, x, y);
  });
  if (nodes.length === 0 && rings.length === 1) return [xy];
  next.length = xy.length / 2;
  for (const { node, edge } of nodes.sort((a, b) => b.t - a.t)) {
    next[node] = next[edge];
    next[edge] = node;
  }
  for (let node = firstNode; node < next.length; node += 2) {
    [next[node], next[node + 1]] = [next[node + 1], next[node]];
  }
  return followLoops(xy, next);
}

function followLoops(xy: number[], next: number[]): number[][] {
  const loops: number[][] = [];
  const seen = new Uint8Array(next.length);
  for (let first = 0; first < next.length; first++) {
    if (seen[first]) continue;
    const loop: number[] = [];
    for (let node = first; !seen[node]; node = next[node]) {
      seen[node] = 1;
      loop.push(xy[2 * node], xy[2 * node + 1]);
    }
    if (loop.length >= 6) loops.push(loop);
  }
  return loops;
}

/** Returns the fraction at which the edge `a`–`b` crosses the line through `c` and `d`, or −1. */
function crossingFraction(xy: number[], a: number, b: number, c: number, d: number): number {
  const x = xy[2 * c];
  const y = xy[2 * c + 1];
  const dx = xy[2 * d] - x;
  const dy = xy[2 * d + 1] - y;
  const from = dx * (xy[2 * a + 1] - y) - dy * (xy[2 * a] - x);
  const to = dx * (xy[2 * b + 1] - y) - dy * (xy[2 * b] - x);
  return from > 0 === to > 0 ? -1 : from / (from - to);
}

/** Up to this many edges, testing every pair is faster than building a tree. */
const MAX_BRUTE_FORCE_EDGES = 12;

/**
 * Visits the pairs of edges whose bounding boxes intersect. It uses a binary bounding volume
 * hierarchy over the edges in ring order.
 */
function forEachNearPair(
  xy: number[],
  next: number[],
  visit: (a: number, b: number) => void,
): void {
  const count = next.length;
  if (count <= MAX_BRUTE_FORCE_EDGES) {
    for (let a = 0; a < count; a++) for (let b = a + 1; b < count; b++) visit(a, b);
    return;
  }
  const leaves = 2 ** Math.ceil(Math.log2(count));
  // A box is stored as left, top, −right and −bottom, so that `min` alone merges two boxes.
  const boxes = new Float64Array(8 * leaves).fill(Infinity);
  for (let edge = 0; edge < count; edge++) {
    for (let axis = 0; axis < 2; axis++) {
      const from = xy[2 * edge + axis];
      const to = xy[2 * next[edge] + axis];
      boxes[4 * (leaves + edge) + axis] = Math.min(from, to);
      boxes[4 * (leaves + edge) + axis + 2] = -Math.max(from, to);
    }
  }
  for (let i = 4 * leaves - 1; i >= 4; i--) {
    const child = 8 * (i >> 2) + (i & 3);
    boxes[i] = Math.min(boxes[child], boxes[child + 4]);
  }

  const pair = (a: number, b: number): void => {
    if (boxes[4 * a] > -boxes[4 * b + 2] || boxes[4 * b] > -boxes[4 * a + 2]) return;
    if (boxes[4 * a + 1] > -boxes[4 * b + 3] || boxes[4 * b + 1] > -boxes[4 * a + 3]) return;
    if (a >= leaves) {
      visit(a - leaves, b - leaves);
      return;
    }
    for (let i = 0; i < 4; i++) pair(2 * a + (i >> 1), 2 * b + (i & 1));
  };
  for (let parent = 1; parent < leaves; parent++) pair(2 * parent, 2 * parent + 1);
}
