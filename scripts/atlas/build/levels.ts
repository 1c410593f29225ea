import { MAX_SIMPLIFY_ERROR_PX, TOLERANCES_RAD } from "../../../src/geo/lod/pyramid.ts";
import { MAX_STEP, stepOfScale } from "../../../src/geo/lod/scale-steps.ts";
import { simplify } from "../../../src/geo/lod/simplify.ts";
import type { Box } from "../../../src/geo/plane/box.ts";
import { boundingBox } from "../../../src/geo/plane/box.ts";
import type { LonLat } from "../../../src/geo/sphere/vector.ts";
import { RADIANS } from "../../../src/geo/sphere/vector.ts";
import type { Chunk, FeatureRecord, Part } from "../../../src/geo/topology/chunk.ts";
import { assemble, partsOf } from "../../../src/geo/topology/chunk.ts";
import { encodeChunk } from "../../../src/geo/topology/codec.ts";
import { SOURCE_SHIFT, snap } from "../snap.ts";
import { boundsOfPart, pathsOf, roundBounds, unionOf } from "./bounds.ts";
import type { Asset } from "./output.ts";
import { writeAsset } from "./output.ts";

/** A layer is a source's geometry, with what the map needs to know about each feature. */
export interface Layer {
  name: string;
  chunk: Chunk;
  /** A feature is in the levels that are used from this scale step on. By default it is in all. */
  firstSteps?: number[];
  /** The world view needs most of the first levels anyway, so each of this many is one file. */
  wholeLevels?: number;
  /** The chunks of the finer levels are this many times the usual size. */
  chunkRatio?: number;
  /** If this is true, the other features are written too, in extra chunks. */
  hasExtras?: boolean;
  /** Outlines that have no line can stray this many times as far as the level allows. */
  coarseness?: number;
  /** The levels from this one on have nearly every point, so they all use the files of the last. */
  firstFullLevel?: number;
  recordOf?(feature: number, level: LevelInfo): FeatureRecord;
}

export interface LevelInfo {
  chunk: Chunk;
  /** The level is used up to this scale step. */
  lastStep: number;
}

/**
 * A chunk of each level has up to this many points, unless one polygon has more. 7,000 are about
 * 15 KB. A view of a large country crosses many chunks' edges, so its levels are cut finer.
 */
const CHUNK_POINTS = [7000, 2200, 1600, 2500, 5000, 7000, 7000];
/** A record takes as many bytes as this many points. */
const POINTS_PER_RECORD = 14;
/** Every globe downloads the lists of the countries' and the lakes' chunks, so those have fewer and larger ones. */
export const LARGE_CHUNKS = 1.7;
/** Rounding to the level's lattice takes up the rest of the tolerance. */
const SIMPLIFY_SHARE = 0.934;
const COARSEST_SHIFT = 16;

/** An item is the smallest thing that goes into a chunk: a polygon, a line or a lone record. */
interface Item {
  feature: number;
  bounds: Box;
  size: number;
  part?: Part;
}

type Entry = [Asset, Box?, true?];

/** Writes the chunks of each level of a layer, and returns their list for its index. */
export function writeLevels(layer: Layer): Entry[][] {
  const last = TOLERANCES_RAD.length - 1;
  const { firstFullLevel = last } = layer;
  const full = writeLevel(layer, last);
  return TOLERANCES_RAD.map((_, index) =>
    index < firstFullLevel ? writeLevel(layer, index) : full,
  );
}

function writeLevel(layer: Layer, index: number): Entry[] {
  const { name, firstSteps, hasExtras, coarseness = 1, wholeLevels = 1 } = layer;
  const levelTolerance = TOLERANCES_RAD[index];
  const toleranceRad = coarseness * (coarseness > 1 ? levelTolerance || 2e-5 : levelTolerance);
  const simplified = { ...layer.chunk, ...simplify(layer.chunk, SIMPLIFY_SHARE * toleranceRad) };
  const shift = COARSEST_SHIFT - index + Math.floor(Math.log2(coarseness));
  const chunk = shift > SOURCE_SHIFT ? snap(simplified, shift) : simplified;
  const lastStep = levelTolerance ? stepOfScale(MAX_SIMPLIFY_ERROR_PX / levelTolerance) : MAX_STEP;
  const recordOf = (feature: number) => layer.recordOf?.(feature, { chunk, lastStep });
  const isMinor = ({ feature }: Item): boolean => (firstSteps?.[feature] ?? 0) > lastStep;

  const maxPoints = (index > 2 ? (layer.chunkRatio ?? 1) : 1) * CHUNK_POINTS[index];
  let count = 0;
  const write = (items: Item[]): Asset => {
    const features = new Set(items.map(({ feature }) => feature));
    const records = new Map<number, FeatureRecord>();
    for (const feature of features) {
      const record = recordOf(feature);
      if (record) records.set(feature, record);
    }
    const merged = assemble(
      items.flatMap(({ part }) => part ?? []),
      chunk.featureCount,
      records,
    );
    return writeAsset(`${name}-${index}-${count++}`, "bin", encodeChunk(merged));
  };
  const writeRegions = (items: Item[]): [Asset, Box][] =>
    partition(items, maxPoints).map((group) => [
      write(group),
      roundBounds(unionOf(group.map(({ bounds }) => bounds))),
    ]);

  const items = itemsOf(chunk, recordOf);
  const major = items.filter((item) => !isMinor(item));
  const extras = hasExtras ? writeRegions(items.filter(isMinor)) : [];
  const isWhole = index < wholeLevels && major.length > 0;
  return [
    ...(isWhole ? [[write(major)] satisfies Entry] : writeRegions(major)),
    ...extras.map((entry): Entry => [...entry, true]),
  ];
}

function itemsOf(chunk: Chunk, recordOf: (feature: number) => FeatureRecord | undefined): Item[] {
  const parts = partsOf(chunk);
  if (parts.length > 0)
    return parts.map((part) => ({
      feature: part.feature,
      part,
      bounds: boundsOfPart(part),
      size: pathsOf(part).reduce((sum, { length }) => sum + length, 4),
    }));
  return Array.from({ length: chunk.featureCount }, (_, feature) => {
    const at = recordOf(feature)?.at as LonLat;
    return { feature, bounds: [...at, ...at], size: POINTS_PER_RECORD };
  });
}

/** Groups items by a k-d tree. A large item stands alone, since its bounds would swallow its group's. */
function partition(items: Item[], maxPoints: number): Item[][] {
  const isLarge = ({ size }: Item): boolean => size > maxPoints / 2;
  return [
    ...items.filter(isLarge).map((item) => [item]),
    ...bisect(
      items.filter((item) => !isLarge(item)),
      maxPoints,
    ),
  ];
}

function bisect(items: Item[], maxPoints: number): Item[][] {
  const total = items.reduce((sum, { size }) => sum + size, 0);
  if (total <= maxPoints) return items.length > 0 ? [items] : [];
  const middle = ({ bounds }: Item, axis: number): number => (bounds[axis] + bounds[axis + 2]) / 2;
  const [west, south, east, north] = boundingBox(
    items.flatMap((item) => [middle(item, 0), middle(item, 1)]),
  );
  const axis = (east - west) * Math.cos(((south + north) / 2) * RADIANS) > north - south ? 0 : 1;
  const sorted = items.toSorted((a, b) => middle(a, axis) - middle(b, axis));
  const groupCount = Math.ceil(total / maxPoints);
  const wanted = (total * Math.floor(groupCount / 2)) / groupCount;
  let split = 0;
  for (let sum = 0; split + 1 < sorted.length && sum < wanted; split++) sum += sorted[split].size;
  return [...bisect(sorted.slice(0, split), maxPoints), ...bisect(sorted.slice(split), maxPoints)];
}
