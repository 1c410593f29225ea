import { loadCountries } from "../../atlas/countries.ts";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import { hullOfShapes } from "../../geo/measure/body.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Source } from "../../io/source.ts";
import { entryOfSource, needsSql } from "../../io/source.ts";
import { joinedHulls } from "../../marks/channels/joined.ts";
import type { Data } from "../../marks/mark.ts";
import { isGeography, marksOf, nameOfMark } from "../../marks/registry.ts";
import type { CoordinateSystem } from "../../view/projection/coordinates.ts";
import { coordinateSystemFor } from "../../view/projection/coordinates.ts";
import type { Scene } from "../spec/schema.ts";
import { dataOfHandle } from "./handles.ts";
import type { LoaderOptions } from "./options.ts";
import type { LoadCache } from "./source-reader.ts";
import { SourceReader } from "./source-reader.ts";
import type { SqlData } from "./sql-data.ts";

/** A loader can reuse these parts of the drawing that is on the screen. */
interface PreviousDrawing {
  cache: LoadCache;
  coordinates: CoordinateSystem;
}

export function createLoader(
  scene: Scene,
  { previous, ...options }: LoaderOptions & { previous?: PreviousDrawing },
): Loader {
  const { view, map } = scene;
  // A scene with no view keeps the viewer's current view, which may be a view of planar data.
  const keepsPlanarView = !view && previous?.coordinates.isGeographic === false;
  const showsAtlas = map === undefined && marksOf(scene).map(nameOfMark).some(isGeography);
  const coordinates = coordinateSystemFor(
    keepsPlanarView ? "identity" : view?.projection,
    showsAtlas,
  );
  return new Loader(new SourceReader(coordinates, options, previous?.cache), options);
}

/** Loads a scene's sources by name, through SQL where they have any. */
export class Loader {
  /** These are the scene's named sources that have been asked for. */
  readonly named = new Map<string, Data>();
  private sql: { scene: Scene; data: SqlData } | undefined;

  constructor(
    readonly reader: SourceReader,
    private readonly options: LoaderOptions,
  ) {}

  /** Loads a source, which may be given by its name in the scene. `label` names unnamed data. */
  async load(scene: Scene, source: Source, label: string): Promise<Data> {
    const { data = {} } = scene;
    const key = typeof source === "string" && Object.hasOwn(data, source) ? source : undefined;
    const [given, name] = key === undefined ? [source, label] : [data[key], `data.${key}`];
    const entry = entryOfSource(given);
    const loaded =
      dataOfHandle(given) ??
      (await (needsSql(entry)
        ? (await this.sqlOf(scene)).load(entry, name, key)
        : this.reader.readOnce(given, name)));
    if (key !== undefined) this.named.set(key, loaded);
    return loaded;
  }

  async sqlOf(scene: Scene): Promise<SqlData> {
    const { SqlData } = await import("./sql-data.ts");
    if (this.sql?.scene !== scene)
      this.sql = {
        scene,
        data: new SqlData(scene, this.reader, () => this.loadMap(scene), this.options),
      };
    return this.sql.data;
  }

  /** Loads the scene's own map, or else the built-in countries. */
  async loadMap(scene: Scene): Promise<FeatureSet> {
    if (scene.map === undefined) return loadCountries(scene);
    const { map, name } = await this.load(scene, scene.map, "map");
    if (map) return map;
    throw new Error(`${name}: it is a table with no geometry, so it cannot be the map.`);
  }

  /** Returns, for each loaded named source, a function that gives its outermost points. */
  regions(): Map<string, () => LonLat[]> {
    const hullOf = ({ shapes, table }: Data): LonLat[] =>
      shapes ? hullOfShapes(shapes) : joinedHulls(table).flat();
    return new Map([...this.named].map(([name, data]) => [name, () => hullOf(data)]));
  }
}
