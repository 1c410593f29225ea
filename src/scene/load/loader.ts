import { hasSameArrays } from "../../arrays/equal.ts";
import { loadCountries } from "../../atlas/countries.ts";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import { featureSetOf, type Geometry, hullOfShapes, vanishedNotes } from "../../atlas/user-map.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { RingConvention } from "../../geo/topology/clean.ts";
import type { Convention, Shapes } from "../../geo/topology/shapes.ts";
import type { Dataset } from "../../io/dataset.ts";
import type { ReadOptions } from "../../io/options.ts";
import { naming } from "../../io/problems.ts";
import { PLANAR, readFile, readValue } from "../../io/read.ts";
import { entryOfSource, nameOfEntry, needsSql, type Source } from "../../io/source.ts";
import type { Column } from "../../io/table.ts";
import { joinedFeatures } from "../../marks/channels/join.ts";
import type { Data } from "../../marks/mark.ts";
import type { Plane } from "../../view/projection/coordinates.ts";
import { pyramidOfShapes } from "../../worker/shapes-pyramid.ts";
import type { CompileOptions } from "../compile/compile.ts";
import type { Scene } from "../spec/schema.ts";
import type { SqlData } from "./sql-data.ts";

interface Built {
  shapes: Shapes;
  convention: RingConvention;
  geometry: Promise<Geometry>;
}

/** What a scene has loaded. The next scene takes over whatever it can use. */
export interface Loaded {
  data: { origin: unknown; settings: string; data: Promise<Data> }[];
  geometries: Built[];
}

const handles = new WeakMap<Data, Source & object>();
const handled = new WeakMap<object, Data>();
let handleCount = 0;

/** Loads the data of one scene, each source once. */
export class Loader {
  readonly loaded: Loaded = { data: [], geometries: [] };
  readonly named = new Map<string, Data>();
  private sql: { scene: Scene; data: SqlData } | undefined;
  private readonly options: CompileOptions;
  private previous: Loaded | undefined;
  private readonly warn: (message: string) => void;

  /** With a `plane`, all coordinates are laid on that. */
  constructor(
    { previous, ...options }: CompileOptions,
    readonly plane?: Plane,
  ) {
    this.options = options;
    this.previous = previous?.loaded;
    this.warn = options.onWarning ?? console.warn;
  }

  forgetPrevious(): void {
    this.previous = undefined;
  }

  /** Takes a source, or the name of one of the scene's. `label` names data that has no name. */
  async load(scene: Scene, source: Source, label: string): Promise<Data> {
    const { data = {} } = scene;
    const key = typeof source === "string" && Object.hasOwn(data, source) ? source : undefined;
    const [given, name] = key === undefined ? [source, label] : [data[key], `data.${key}`];
    const entry = entryOfSource(given);
    const loaded =
      handled.get(given as object) ??
      (await (needsSql(entry)
        ? (await this.sqlOf(scene)).load(entry, name, key)
        : this.loadOnce(given, name)));
    if (key !== undefined) this.named.set(key, loaded);
    return loaded;
  }

  async sqlOf(scene: Scene): Promise<SqlData> {
    const { SqlData } = await import("./sql-data.ts");
    if (this.sql?.scene !== scene)
      this.sql = { scene, data: new SqlData(scene, this, this.options) };
    return this.sql.data;
  }

  /** A source that stands for data which is already loaded. */
  handleFor(data: Data): Source {
    const handle = handles.get(data) ?? { name: `${data.name} ${++handleCount}` };
    handles.set(data, handle);
    handled.set(handle, data);
    return handle;
  }

  async derive(
    name: string,
    shapes: Shapes,
    columns: Column[],
    convention: RingConvention,
  ): Promise<Data> {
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

  /** A scene's own map, or else the built-in countries. */
  async loadMap(scene: Scene): Promise<FeatureSet> {
    if (scene.map === undefined) return loadCountries();
    const { map, name } = await this.load(scene, scene.map, "map");
    if (map) return map;
    throw new Error(`${name}: it is a table with no geometry, so it cannot be the map.`);
  }

  /** For each named source that is loaded, what gives its outermost points. */
  regions(map: FeatureSet): Map<string, () => LonLat[]> {
    const hullOf = ({ shapes, table }: Data): LonLat[] =>
      shapes ? hullOfShapes(shapes) : joinedFeatures(table).flatMap(map.hullOf);
    return new Map([...this.named].map(([name, data]) => [name, () => hullOf(data)]));
  }

  /** Shapes that the last scene had too are not cleaned and triangulated again. */
  geometryOf(shapes: Shapes, convention: RingConvention): Promise<Geometry> {
    const known = this.previous?.geometries.find(
      (each) => each.convention === convention && hasSameArrays(each.shapes, shapes),
    );
    const built = known ?? { shapes, convention, geometry: pyramidOfShapes(shapes, convention) };
    this.loaded.geometries.push(built);
    return built.geometry;
  }

  loadOnce(source: Source, label: string): Promise<Data> {
    const { file, values, ...rest } = entryOfSource(source);
    const origin = file instanceof URL ? file.href : (file ?? values);
    const settings = JSON.stringify([rest, !!this.plane]);
    const find = (loaded?: Loaded) =>
      loaded?.data.find((each) => each.origin === origin && each.settings === settings);
    // A program may have changed its own objects since, and a plane is laid out anew.
    const known =
      find(this.loaded) ??
      ((values && !this.options.changedParams) || this.plane ? undefined : find(this.previous));
    const entry = known ?? { origin, settings, data: this.read(source, label) };
    this.loaded.data.push(entry);
    return entry.data;
  }

  async read(source: Source, label: string): Promise<Data> {
    const entry = entryOfSource(source);
    const { file, values, name: _, ...given } = entry;
    const options: ReadOptions = this.plane
      ? { ...given, crs: PLANAR, convention: "rfc7946" }
      : given;
    const name = nameOfEntry(entry, label);
    const { signal, onProgress } = this.options;
    const watch = { signal, onProgress: (fraction: number) => onProgress?.({ name, fraction }) };
    const dataset = await (values
      ? readValue(values, name, options)
      : readFile(file ?? "", name, options, watch));
    for (const note of dataset.notes) this.warn(`${name}: ${note}`);
    if (dataset.shapes) this.plane?.adopt(dataset.shapes.coordinates, dataset.shapes.points);
    watch.onProgress(1);
    const map = await this.mapOf(dataset, options.convention, options.country).catch((error) => {
      throw naming(name, error);
    });
    return { ...dataset, map, countryColumn: options.country };
  }

  private async mapOf(
    dataset: Dataset,
    given: Convention | undefined,
    countryColumn?: string,
  ): Promise<FeatureSet | undefined> {
    const { shapes, format, name } = dataset;
    if (!shapes) return undefined;
    // A drawing is flat, so none of its edges goes round the back.
    const convention = given ?? (format === "SVG" ? "rfc7946" : "auto");
    const paths = { ...shapes, points: new Float64Array(), pointFeatures: new Uint32Array() };
    const geometry = await this.geometryOf(paths, convention);
    for (const note of vanishedNotes(shapes, geometry.topology)) this.warn(`${name}: ${note}`);
    return featureSetOf(dataset, shapes, geometry, countryColumn);
  }
}
