import proj4, { type Converter } from "proj4";
import definitions from "proj4-list";
import type { Shapes } from "../../geo/topology/shapes.ts";
import { quote } from "../../validate/suggest.ts";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";

const POINTS_PER_REPORT = 2 ** 16;

/** Converts coordinates in place to longitude and latitude. A point that fails becomes NaN. */
function read({ shapes, crs }: { shapes: Shapes; crs: string }, progress: Progress): Shapes {
  const converter = converterFor(crs);
  for (const coordinates of [shapes.coordinates, shapes.points]) {
    for (let at = 0; at < coordinates.length; at += 2) {
      if (at % POINTS_PER_REPORT === 0) progress(at / coordinates.length);
      try {
        coordinates.set(converter.forward([coordinates[at], coordinates[at + 1]]), at);
      } catch {
        coordinates[at] = NaN;
      }
    }
  }
  return shapes;
}

function converterFor(crs: string): Converter {
  const code = /^(?:.*EPSG(?:[:/][\d.]*)?[:/])?(\d+)$/i.exec(crs.trim())?.[1];
  try {
    return proj4(
      code
        ? (definitions[`EPSG:${code}`]?.[1] ?? `EPSG:${code}`)
        : crs.startsWith("{")
          ? JSON.parse(crs)
          : crs,
      "WGS84",
    );
  } catch {
    throw new Error(
      `its coordinates are projected in a way that is not known here: ${quote(crs)}. Give the option "crs" a PROJ string, or convert the file to EPSG:4326.`,
    );
  }
}

export const tasks = serveTasks({ read });
