import type { Dataset, Reading } from "./data/datasets.ts";

interface Description {
  title: string;
  /** Absent for Terrella, which brings its own atlas. */
  reading?: Reading;
}

/** Each name is also that of a file in `page/contestants`. */
export type ContestantName = "terrella" | "d3" | "maplibre" | "globe-gl" | "deck-gl";

export const CONTESTANTS: Record<ContestantName, Description> = {
  terrella: { title: "Terrella" },
  d3: { title: "d3-geo", reading: "spherical" },
  maplibre: { title: "MapLibre", reading: "planar" },
  "globe-gl": { title: "globe.gl", reading: "spherical" },
  "deck-gl": { title: "deck.gl", reading: "planar" },
};

/** A contestant on one set of data: a row of a table. */
export interface Entry {
  contestant: ContestantName;
  dataset: Dataset;
}

export function entryTitle({ contestant, dataset }: Entry): string {
  const data = dataset === "simplified" ? "Terrella's simplified geometry" : dataset;
  return `${CONTESTANTS[contestant].title} on ${data}`;
}

export function findEntry<T extends Entry>(
  entries: T[],
  contestant: ContestantName,
  dataset: Dataset,
): T | undefined {
  return entries.find((entry) => entry.contestant === contestant && entry.dataset === dataset);
}
