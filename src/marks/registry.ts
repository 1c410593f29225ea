import * as v from "valibot";
import { oneOf, unionBy } from "../validate/schema.ts";
import * as countries from "./base/countries.ts";
import * as graticule from "./base/graticule.ts";
import * as sphere from "./base/sphere.ts";
import type { CustomMark } from "./custom.ts";
import type { MarkModule } from "./mark.ts";

/** The marks of a plain globe are always loaded. The others load on demand, with their schemas. */
export const MARKS = {
  sphere: async () => sphere,
  graticule: async () => graticule,
  countries: async () => countries,
  labels: () => import("./base/labels.ts"),
  tissot: () => import("./base/tissot.ts"),
  geo: () => import("./base/geo.ts"),
  dot: () => import("./points/dot.ts"),
  line: () => import("./lines/line.ts"),
  arc: () => import("./lines/arc.ts"),
  spike: () => import("./points/spike.ts"),
  vector: () => import("./points/vector.ts"),
  hexbin: () => import("./derived/hexbin.ts"),
  density: () => import("./derived/density.ts"),
  contour: () => import("./derived/contour.ts"),
  raster: () => import("./derived/raster.ts"),
  voronoi: () => import("./derived/voronoi.ts"),
  delaunay: () => import("./derived/delaunay.ts"),
  hull: () => import("./derived/hull.ts"),
  text: () => import("./points/text.ts"),
};

type Name = keyof typeof MARKS;

export type BuiltInMark = v.InferOutput<Awaited<ReturnType<(typeof MARKS)[Name]>>["schema"]>;

export type Mark = BuiltInMark | CustomMark;

const namedMark = v.looseObject(
  { mark: oneOf("mark", Object.keys(MARKS)) },
  "a mark is written like { mark: countries }.",
);

/** This schema checks only that the mark exists. */
export const markSchema = unionBy([namedMark, v.function()], (input) =>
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
