import { GrowableArray } from "../../arrays/growable-array.ts";
import type { LonLat } from "../sphere/vector.ts";
import { ARC_CLASSES, arcOf, type Topology } from "./topology.ts";

/**
 * A chunk is some of the polygons and lines of a large topology, each of them whole. Since nothing
 * is cut, any chunks can be merged into one topology that has no seams.
 */
export interface Chunk extends Topology {
  /** These number the arcs and the polygons as the large topology does. */
  arcIds: Uint32Array;
  polygonIds: Uint32Array;
  arcClasses: Uint8Array;
  records: Map<number, FeatureRecord>;
}

/** A record holds what it takes to name a feature. It travels with the feature's geometry. */
export interface FeatureRecord {
  name: string;
  code?: string;
  /** The name is written at this position. */
  at?: LonLat;
  /** This is the room that the feature has for its name. */
  sizeRad?: number;
  /** A line's name can be written along any of these straight stretches. */
  stretches?: [LonLat, LonLat][];
  /** The name is shown from the first of these scale steps up to the last. */
  firstStep?: number;
  lastStep?: number;
  /** This is the ISO 3166-1 alpha-3 code of the country that a province or a city is in. */
  country?: string;
  population?: number;
  isCapital?: boolean;
}

/** A part is one polygon or one line of a chunk, and the feature that it is to belong to. */
export interface Part {
  chunk: Chunk;
  kind: "polygon" | "line";
  index: number;
  feature: number;
}

export function partsOf(chunk: Chunk): Part[] {
  const list = (kind: Part["kind"], features: Uint32Array): Part[] =>
    Array.from(features, (feature, index) => ({ chunk, kind, index, feature }));
  return [...list("polygon", chunk.polygonFeatures), ...list("line", chunk.lineFeatures)];
}

export function idOfPart({ chunk, kind, index }: Part): number {
  return kind === "polygon" ? chunk.polygonIds[index] : chunk.arcIds[chunk.lineArcs[index]];
}

/**
 * Makes one chunk of some parts. An arc that several of them use is stored once, or with `maxUses`
 * once for each time that it has so many users.
 */
export function assemble(
  parts: Part[],
  featureCount: number,
  records: Chunk["records"] = new Map(),
  maxUses = Infinity,
): Chunk {
  const points = new GrowableArray(new Int32Array(4096));
  const arcsById = new Map<number, number>();
  const [arcStarts, arcIds, arcClasses, uses]: number[][] = [[0], [], [], []];
  const copyArc = (chunk: Chunk, arc: number): number => {
    const id = chunk.arcIds[arc];
    const known = arcsById.get(id);
    if (known !== undefined && uses[known]++ < maxUses) return known;
    for (let at = 2 * chunk.arcStarts[arc]; at < 2 * chunk.arcStarts[arc + 1]; at++)
      points.add(chunk.points[at]);
    arcsById.set(id, arcIds.length);
    arcStarts.push(points.length / 2);
    const arcClass = chunk.arcClasses[arc];
    arcClasses.push(
      known !== undefined && arcClass === ARC_CLASSES.border ? ARC_CLASSES.copy : arcClass,
    );
    uses.push(1);
    return arcIds.push(id) - 1;
  };

  const sorted = parts.toSorted((a, b) => a.feature - b.feature || idOfPart(a) - idOfPart(b));
  const polygons = sorted.filter(({ kind }) => kind === "polygon");
  const lines = sorted.filter(({ kind }) => kind === "line");
  const [ringArcs, ringStarts, polygonStarts] = [[] as number[], [0], [0]];
  const anchors: Chunk["anchors"] = new Map();
  polygons.forEach(({ chunk, index }, polygon) => {
    for (let ring = chunk.polygonStarts[index]; ring < chunk.polygonStarts[index + 1]; ring++) {
      for (let i = chunk.ringStarts[ring]; i < chunk.ringStarts[ring + 1]; i++) {
        const arc = copyArc(chunk, arcOf(chunk.ringArcs[i]));
        ringArcs.push(chunk.ringArcs[i] < 0 ? ~arc : arc);
      }
      ringStarts.push(ringArcs.length);
    }
    polygonStarts.push(ringStarts.length - 1);
    const anchor = chunk.anchors.get(index);
    if (anchor) anchors.set(polygon, anchor);
  });
  const lineArcs = Uint32Array.from(lines, ({ chunk, index }) =>
    copyArc(chunk, chunk.lineArcs[index]),
  );
  return {
    featureCount,
    points: points.view().slice(),
    arcStarts: new Uint32Array(arcStarts),
    arcIds: new Uint32Array(arcIds),
    arcClasses: new Uint8Array(arcClasses),
    ringArcs: new Int32Array(ringArcs),
    ringStarts: new Uint32Array(ringStarts),
    polygonStarts: new Uint32Array(polygonStarts),
    polygonIds: Uint32Array.from(polygons, idOfPart),
    polygonFeatures: Uint32Array.from(polygons, ({ feature }) => feature),
    anchors,
    lineArcs,
    lineFeatures: Uint32Array.from(lines, ({ feature }) => feature),
    records,
  };
}
