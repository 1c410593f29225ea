import type { Anchor, Topology } from "./topology.ts";

/** Collects rings and lines of grid points, and finds the arcs that the rings share. */
export class TopologyBuilder {
  private readonly rings: number[] = [];
  private readonly ringStarts = [0];
  private readonly polygonStarts = [0];
  private readonly polygonFeatures: number[] = [];
  private readonly anchors = new Map<number, Anchor>();
  private readonly lines: number[][] = [];
  private readonly lineFeatures: number[] = [];

  constructor(private readonly featureCount: number) {}

  addPolygon(feature: number, rings: number[][], anchor: Anchor | undefined): void {
    for (const ring of rings) {
      for (const coordinate of ring) this.rings.push(coordinate);
      this.ringStarts.push(this.rings.length / 2);
    }
    if (anchor) this.anchors.set(this.polygonFeatures.length, anchor);
    this.polygonStarts.push(this.ringStarts.length - 1);
    this.polygonFeatures.push(feature);
  }

  addLine(feature: number, line: number[]): void {
    if (line.length < 4) return;
    this.lines.push(line);
    this.lineFeatures.push(feature);
  }

  finish(): Topology {
    const { points, arcStarts, ringArcs, ringStarts } = cutArcs(this.rings, this.ringStarts);
    const lineArcs = this.lines.map((line) => {
      for (const coordinate of line) points.push(coordinate);
      return arcStarts.push(points.length / 2) - 2;
    });
    return {
      featureCount: this.featureCount,
      points: new Int32Array(points),
      arcStarts: new Uint32Array(arcStarts),
      ringArcs: new Int32Array(ringArcs),
      ringStarts: new Uint32Array(ringStarts),
      polygonStarts: new Uint32Array(this.polygonStarts),
      polygonFeatures: new Uint32Array(this.polygonFeatures),
      anchors: this.anchors,
      lineArcs: new Uint32Array(lineArcs),
      lineFeatures: new Uint32Array(this.lineFeatures),
    };
  }
}

/** Cuts rings at their junctions, and keeps one copy of each piece. */
function cutArcs(coordinates: number[], pointStarts: number[]) {
  const places = deduplicatePoints(coordinates);
  const rings = pointStarts.slice(1).map((end, ring) => places.subarray(pointStarts[ring], end));
  const isJunction = findJunctions(rings, places.length);

  const points: number[] = [];
  const arcStarts = [0];
  const ringArcs: number[] = [];
  const ringStarts = [0];
  // An arc does not branch between junctions, so its first edge identifies it.
  const arcByFirstEdge = new Map<number, number>();
  for (const ring of rings) {
    const place = (i: number): number => ring[i % ring.length];
    const edge = (from: number, to: number): number => place(from) * places.length + place(to);
    let start = ring.findIndex((each) => isJunction[each] === 1);
    // An island and the hole that it fills must start at the same place.
    if (start < 0) start = ring.indexOf(ring.reduce((a, b) => Math.min(a, b)));
    for (let from = start, to = start + 1; from < start + ring.length; to++) {
      if (to < start + ring.length && !isJunction[place(to)]) continue;
      let arc = arcByFirstEdge.get(edge(from, from + 1));
      if (arc === undefined) {
        for (let i = from; i <= to; i++)
          points.push(coordinates[2 * place(i)], coordinates[2 * place(i) + 1]);
        arc = arcStarts.push(points.length / 2) - 2;
        arcByFirstEdge.set(edge(to, to - 1), ~arc).set(edge(from, from + 1), arc);
      }
      ringArcs.push(arc);
      from = to;
    }
    ringStarts.push(ringArcs.length);
  }
  return { points, arcStarts, ringArcs, ringStarts };
}

/**
 * Returns, for each point, the index of the first point at the same place. It uses a hash table
 * with linear probing.
 */
function deduplicatePoints(coordinates: number[]): Int32Array {
  const places = new Int32Array(coordinates.length / 2);
  const bits = Math.ceil(Math.log2(2 * places.length + 2));
  const table = new Int32Array(2 ** bits).fill(-1);
  for (let point = 0; point < places.length; point++) {
    const [lon, lat] = [coordinates[2 * point], coordinates[2 * point + 1]];
    const mixed = Math.imul(lon ^ (lon >>> 15), 0x9e3779b1) ^ lat;
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> (32 - bits);
    while (
      table[slot] >= 0 &&
      (coordinates[2 * table[slot]] !== lon || coordinates[2 * table[slot] + 1] !== lat)
    ) {
      slot = (slot + 1) % table.length;
    }
    if (table[slot] < 0) table[slot] = point;
    places[point] = table[slot];
  }
  return places;
}

/** A junction is a place that rings pass through with different neighbours. */
function findJunctions(rings: Int32Array[], placeCount: number): Uint8Array {
  const isJunction = new Uint8Array(placeCount);
  const neighbours = new Int32Array(2 * placeCount).fill(-1);
  for (const ring of rings) {
    ring.forEach((place, i) => {
      const [before, after] = [ring[(i || ring.length) - 1], ring[(i + 1) % ring.length]];
      const [low, high] = [Math.min(before, after), Math.max(before, after)];
      if (neighbours[2 * place] < 0) {
        neighbours[2 * place] = low;
        neighbours[2 * place + 1] = high;
      } else if (neighbours[2 * place] !== low || neighbours[2 * place + 1] !== high) {
        isJunction[place] = 1;
      }
    });
  }
  return isJunction;
}
