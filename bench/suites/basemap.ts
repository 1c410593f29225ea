import { arrivalPart } from "../basemap/arrival.ts";
import { exportPart } from "../basemap/export.ts";
import { firstFramePart } from "../basemap/first-frame.ts";
import { framesPart } from "../basemap/frames.ts";
import { memoryPart } from "../basemap/memory.ts";
import type { Options } from "../options.ts";
import { joinSections, type Section } from "../report/section.ts";

/** Measures what the built-in geography costs. Only its frames are compared with a peer's. */
export async function basemapSuite(options: Options): Promise<Section> {
  const parts = options.contestants.includes("terrella")
    ? [arrivalPart, memoryPart, framesPart, exportPart, firstFramePart]
    : [framesPart];
  const sections: Section[] = [];
  for (const part of parts) sections.push(await part(options));
  return joinSections("Basemap", sections);
}
