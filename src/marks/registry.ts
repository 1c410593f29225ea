import * as v from "valibot";
import { byLooks, oneOf } from "../input/schema.ts";
import * as countries from "./countries.ts";
import type { CustomMark } from "./custom.ts";
import * as graticule from "./graticule.ts";
import type { MarkModule } from "./mark.ts";
import * as sphere from "./sphere.ts";

/** All but those of a plain globe load on demand, and bring the schema of their options with them. */
export const MARKS = {
  sphere: async () => sphere,
  graticule: async () => graticule,
  countries: async () => countries,
  labels: () => import("./labels.ts"),
  tissot: () => import("./tissot.ts"),
  geo: () => import("./geo.ts"),
  dot: () => import("./dot.ts"),
  line: () => import("./line.ts"),
  arc: () => import("./arc.ts"),
  spike: () => import("./spike.ts"),
  vector: () => import("./vector.ts"),
  hexbin: () => import("./hexbin.ts"),
  density: () => import("./density.ts"),
  contour: () => import("./contour.ts"),
  raster: () => import("./raster.ts"),
  voronoi: () => import("./voronoi.ts"),
  delaunay: () => import("./delaunay.ts"),
  hull: () => import("./hull.ts"),
  text: () => import("./text.ts"),
};

type Name = keyof typeof MARKS;

export type BuiltInMark = v.InferOutput<Awaited<ReturnType<(typeof MARKS)[Name]>>["schema"]>;

export type Mark = BuiltInMark | CustomMark;

const namedMark = v.looseObject(
  { mark: oneOf("mark", Object.keys(MARKS)) },
  "a mark is written like { mark: countries }.",
);

/** Checks only that there is such a mark. */
export const markSchema = byLooks([namedMark, v.function()], (input) =>
  Number(typeof input === "function"),
) as unknown as v.GenericSchema<Mark>;

export const DEFAULT_MARKS: Mark[] = [
  { mark: "sphere" },
  { mark: "graticule" },
  { mark: "countries" },
];

export function nameOfMark(mark: Mark): string {
  return typeof mark === "function" ? mark.name || "custom" : mark.mark;
}

export async function moduleOf(mark: Mark): Promise<MarkModule> {
  return (await (typeof mark === "function"
    ? import("./custom.ts")
    : MARKS[mark.mark]())) as MarkModule;
}
