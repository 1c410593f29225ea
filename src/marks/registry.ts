import * as v from "valibot";
import { oneOf, unionBy } from "../validate/schema.ts";
import * as graticule from "./base/graticule.ts";
import * as sphere from "./base/sphere.ts";
import type { CustomMark } from "./custom.ts";
import * as borders from "./geography/borders.ts";
import * as countries from "./geography/countries.ts";
import * as lakes from "./geography/lakes.ts";
import type { MarkModule } from "./mark.ts";

/** The marks of a plain globe are always loaded. The others load on demand, with their schemas. */
export const MARKS = {
  sphere: async () => sphere,
  graticule: async () => graticule,
  countries: async () => countries,
  lakes: async () => lakes,
  borders: async () => borders,
  basemap: () => import("./geography/basemap.ts"),
  relief: () => import("./geography/relief.ts"),
  ice: () => import("./geography/ice.ts"),
  rivers: () => import("./geography/rivers.ts"),
  provinces: () => import("./geography/provinces.ts"),
  cities: () => import("./geography/cities.ts"),
  seas: () => import("./geography/seas.ts"),
  labels: () => import("./geography/labels.ts"),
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
  image: () => import("./annotations/image.ts"),
  pin: () => import("./annotations/pin.ts"),
  route: () => import("./annotations/route.ts"),
  locator: () => import("./annotations/locator.ts"),
  scalebar: () => import("./annotations/scalebar.ts"),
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

export const PLAIN_MARKS: Mark[] = [
  { mark: "sphere" },
  { mark: "graticule" },
  { mark: "countries" },
];

export const DEFAULT_MARKS: Mark[] = [
  ...PLAIN_MARKS,
  { mark: "lakes" },
  { mark: "borders", only: "disputed" },
];

/** Returns a scene's marks. A map of the user's own gets no built-in geography by default. */
export function marksOf({ marks, map }: { marks?: Mark[]; map?: unknown }): Mark[] {
  return marks ?? (map === undefined ? DEFAULT_MARKS : PLAIN_MARKS);
}

const GEOGRAPHY = "basemap relief countries ice provinces rivers lakes borders seas cities".split(
  " ",
);

export function isGeography(markName: string): boolean {
  return GEOGRAPHY.includes(markName);
}

export function nameOfMark(mark: Mark): string {
  return typeof mark === "function" ? mark.name || "custom" : mark.mark;
}

/** A basemap has no plan of its own, because a scene replaces it by its parts. */
export async function moduleOf(mark: Mark): Promise<MarkModule> {
  return (await (typeof mark === "function"
    ? import("./custom.ts")
    : MARKS[mark.mark]())) as MarkModule;
}
