import type { Box } from "../geo/plane/box.ts";
import type { Borders } from "./settings.ts";

// The build writes a module of one of these types for each layer, in `generated/`.

export interface AtlasIndex {
  featureCount: number;
  /** These are the chunks of each level, coarsest level first. */
  levels: ChunkEntry[][];
}

/**
 * The bounds are west, south, east and north, and may run past 180°. A chunk that covers the world
 * has none. An extra chunk holds features that are too minor for its level, unless they are asked for.
 */
export type ChunkEntry = [url: URL, bounds?: Box, isExtra?: boolean];

/** Runs give a value for each feature. Each run is some consecutive features with one value. */
export type Runs<Value = number> = [count: number, value: Value][];

export interface RankedIndex extends AtlasIndex {
  /** Each feature appears at its step. */
  firstSteps: Runs;
}

export interface CountriesIndex extends AtlasIndex {
  /** The chunks' features are pieces of land. These lists say which country holds each. */
  holders: Record<Borders, number[]>;
  records: Record<Borders, URL>;
  translations: URL;
}

export interface ProvincesIndex extends RankedIndex {
  /** A part of a larger division has the step of that division here. */
  outlineSteps: Runs;
  /** These are the codes of the countries that the provinces are in. */
  countries: Runs<string>;
  records: URL;
}

/** Relief is stored as grids of heights, coarsest first, each cut into square files. */
export type ReliefIndex = {
  cellsPerDeg: number;
  fileCells: number;
  /** The files go in rows from the south pole, and along each row from 180°W. */
  urls: URL[];
}[];

/** Each shard holds the rows from its key up to the key of the next. */
export type GazetteerIndex = [firstKey: string, url: URL][];

export type LanguagesIndex = Record<string, URL>;
