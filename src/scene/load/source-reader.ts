import { hasSameArrays } from "../../arrays/equal.ts";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { Geometry } from "../../atlas/user-map.ts";
import type { RingConvention } from "../../geo/topology/clean.ts";
import type { Convention, Shapes } from "../../geo/topology/shapes.ts";
import type { Dataset } from "../../io/dataset.ts";
import type { ReadOptions } from "../../io/options.ts";
import { withFileName } from "../../io/problems.ts";
import type { Source } from "../../io/source.ts";
import { entryOfSource, nameOfEntry } from "../../io/source.ts";
import type { Column } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";
import type { CoordinateSystem } from "../../view/projection/coordinates.ts";
import { pyramidOfShapes } from "../../worker/shapes-pyramid.ts";
import { defined } from "../spec/settings.ts";
import type { LoaderOptions } from "./options.ts";

interface CachedData {
  /** This is the file or the program's object, and `settings` is how it was read. */
  origin: unknown;
  settings: string;
  data: Promise<Data>;
}

interface CachedGeometry {
  shapes: Shapes;
  convention: RingConvention;
  geometry: Promise<Geometry>;
}

/** The cache holds what one scene has loaded. */
export interface LoadCache {
  data: CachedData[];
  geometries: CachedGeometry[];
}

/** Reads the files and the inline data of one scene, each once, and builds their geometry. */
export class SourceReader {
  readonly cache: LoadCache = { data: [], geometries: [] };
  private readonly warn: (message: string) => void;

  /** Whatever the `previous` scene has loaded is taken from its cache. */
  constructor(
    readonly coordinates: CoordinateSystem,
    private readonly options: LoaderOptions,
    private previous?: LoadCache,
  ) {
    this.warn = options.onWarning ?? console.warn;
  }

  forgetPrevious(): void {
    this.previous = undefined;
  }

  readOnce(source: Source, label: string): Promise<Data> {
    const { isGeographic } = this.coordinates;
    const { file, values, ...rest } = entryOfSource(source);
    const origin = file instanceof URL ? file.href : (file ?? values);
    const settings = JSON.stringify([Object.entries(defined(rest)).sort(), isGeographic]);
    const find = (cache?: LoadCache) =>
      cache?.data.find((each) => each.origin === origin && each.settings === settings);
    // Inline values and planar data are read again: a program may have changed its objects, and
    // planar data needs a new layout.
    const cached =
      find(this.cache) ??
      ((values && !this.options.hasSameData) || !isGeographic ? undefined : find(this.previous));
    const entry = cached ?? { origin, settings, data: this.read(source, label) };
    this.cache.data.push(entry);
    return entry.data;
  }

  async read(source: Source, label: string): Promise<Data> {
    const entry = entryOfSource(source);
    const { file, values, name: _, ...given } = entry;
    // The readers load on demand, since a globe without data has no use for them.
    const { PLANAR, readFile, readValue } = await import("../../io/read.ts");
    const options: ReadOptions = this.coordinates.isGeographic
      ? given
      : { ...given, crs: PLANAR, convention: "rfc7946" };
    const name = nameOfEntry(entry, label);
    const { signal, onProgress } = this.options;
    let location = typeof file === "string" || file instanceof URL ? String(file) : undefined;
    const watch = {
      signal,
      onProgress: (fraction: number) => onProgress?.({ name, fraction }),
      onRedirect(url: string) {
        location = url;
      },
    };
    let dataset = await (values
      ? readValue(values, name, options)
      : readFile(file ?? "", name, options, watch));
    if (options.header === undefined && !dataset.shapes)
      dataset = await (await import("../../atlas/match/bare-list.ts")).withListedHeader(dataset);
    for (const note of dataset.notes) this.warn(`${name}: ${note}`);
    if (dataset.shapes) this.coordinates.adopt(dataset.shapes.coordinates, dataset.shapes.points);
    watch.onProgress(1);
    const map = await this.mapOf(dataset, options.convention, options.country).catch((error) => {
      throw withFileName(name, error);
    });
    const { country, province, city } = options;
    return {
      ...dataset,
      map,
      location,
      assigned: options.assign,
      placeColumns: { country, province, city },
    };
  }

  async derive(
    name: string,
    shapes: Shapes,
    columns: Column[],
    convention: RingConvention,
  ): Promise<Data> {
    const { featureSetOf } = await import("../../atlas/user-map.ts");
    const dataset = {
      name,
      format: "",
      reading: {},
      notes: [],
      shapes,
      table: { rowCount: shapes.featureCount, columns },
    };
    return {
      ...dataset,
      map: await featureSetOf(dataset, shapes, await this.geometryOf(shapes, convention)),
    };
  }

  /**
   * Builds the geometry of shapes. Those of the previous scene are not cleaned and triangulated
   * again.
   */
  geometryOf(shapes: Shapes, convention: RingConvention): Promise<Geometry> {
    const cached = this.previous?.geometries.find(
      (each) => each.convention === convention && hasSameArrays(each.shapes, shapes),
    );
    const built = cached ?? { shapes, convention, geometry: pyramidOfShapes(shapes, convention) };
    this.cache.geometries.push(built);
    return built.geometry;
  }

  private async mapOf(
    dataset: Dataset,
    given: Convention | undefined,
    countryColumn?: string,
  ): Promise<FeatureSet | undefined> {
    const { shapes, format, name } = dataset;
    if (!shapes) return undefined;
    const { featureSetOf, geometryNotes } = await import("../../atlas/user-map.ts");
    // An SVG drawing is flat, so none of its edges goes round the back of the globe.
    const convention = given ?? (format === "SVG" ? "rfc7946" : "auto");
    const paths = { ...shapes, points: new Float64Array(), pointFeatures: new Uint32Array() };
    const geometry = await this.geometryOf(paths, convention);
    const map = await featureSetOf(dataset, shapes, geometry, countryColumn);
    for (const note of geometryNotes(map, convention === "auto" && !given))
      this.warn(`${name}: ${note}`);
    return map;
  }
}
