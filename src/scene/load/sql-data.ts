import * as v from "valibot";
import type { FeatureSet } from "../../atlas/feature-set.ts";
import { identifyPlaces } from "../../atlas/match/identify.ts";
import { columnOfValues, takeRows } from "../../io/columns.ts";
import { withFileName, withoutRepeats } from "../../io/problems.ts";
import { entryOfSource, nameOfEntry, type Source, type SourceEntry } from "../../io/source.ts";
import type { Column, Table } from "../../io/table.ts";
import { positionPairs } from "../../io/tables/position-names.ts";
import type { Data } from "../../marks/mark.ts";
import { channelOf, queryOfMark } from "../../sql/channels.ts";
import { Database } from "../../sql/database.ts";
import type { Columns } from "../../sql/engine.ts";
import { FEATURE, fromRelation, relationOf, runQuery, type Scope } from "../../sql/queries.ts";
import { check } from "../../validate/schema.ts";
import type { Scene } from "../spec/schema.ts";
import { handleFor } from "./handles.ts";
import type { LoaderOptions } from "./options.ts";
import type { SourceReader } from "./source-reader.ts";
import { onFeatures, tableFor } from "./sql-features.ts";

/** The same result gives the same data object, so that whatever was built from it is reused. */
const dataOfResults = new WeakMap<Columns, Promise<Data>>();

/** This many rows are enough to tell which column names countries. */
const SAMPLE_ROWS = 2000;

const timeoutSchema = v.optional(
  v.pipe(v.number("expected a number of seconds."), v.gtValue(0, "expected a number above 0.")),
);

/** This class does the part of loading a scene that needs SQL. */
export class SqlData {
  private readonly scope: Scope;
  /** The queries have read these maps. */
  private readonly maps = new Set<Data>();

  constructor(
    private readonly scene: Scene,
    private readonly reader: SourceReader,
    private readonly loadMap: () => Promise<FeatureSet>,
    {
      session = {},
      connector,
      queryTimeout,
      signal,
      hasSameData,
      onWarning = console.warn,
    }: LoaderOptions,
  ) {
    session.database ??= new Database(
      connector,
      check(timeoutSchema, queryTimeout, "queryTimeout"),
    );
    session.database.warmUp();
    if (!hasSameData) session.database.refresh();
    const tableOf = async (entry: SourceEntry, name: string): Promise<Table> => {
      const data = await reader.readOnce(entry, name);
      if (data.shapes?.pathFeatures.length) this.maps.add(data);
      return tableFor(data);
    };

    this.scope = {
      database: session.database,
      sources: scene.data ?? {},
      params: scene.params ?? {},
      tableOf,
      signal,
      warn: withoutRepeats(onWarning),
    };
  }

  /** Loads a source through SQL. `key` is the source's name in the scene, if it has one. */
  async load(entry: SourceEntry, label: string, key?: string): Promise<Data> {
    const name = nameOfEntry(entry, label);
    const relation = await relationOf(entry, key ?? label, this.scope);
    return this.dataOf(await this.run(relation, name, key), entry, name);
  }

  /** Returns a mark's options with their SQL evaluated. `channelKeys` lists those that hold SQL. */
  async rewrite(
    options: Record<string, unknown>,
    channelKeys: string[],
    path: string,
  ): Promise<object> {
    const source = (options.data ?? this.scene.map) as Source | undefined;
    if (source === undefined)
      throw new Error(
        `${path}: a channel with SQL needs data. The built-in countries are not a table.`,
      );
    const key =
      typeof source === "string" && Object.hasOwn(this.scope.sources, source) ? source : undefined;
    const entry = entryOfSource(key === undefined ? source : this.scope.sources[key]);
    const label = key === undefined ? `${path}.data` : `data.${key}`;
    const relation = await relationOf(entry, key ?? label, this.scope);
    const sample = (rows: number): Promise<Columns> =>
      this.run(String(fromRelation(relation).select("*").limit(rows)), label, key);
    const columns = Object.keys(await sample(0));

    const plan = (keys: string[]) =>
      queryOfMark(options, channelKeys, relation, columns, () => keys);
    const { isAggregate } = plan([]);
    const {
      query,
      params,
      labels,
      options: rewritten,
    } = plan(isAggregate ? await this.locationColumns(options, entry, columns, sample) : []);
    const result = await this.run(query, path, key, params);
    const data = await this.dataOf(result, entry, nameOfEntry(entry, label), labels);
    return { ...rewritten, data: handleFor(data) };
  }

  /** Computes an aggregate for each group of rows. Rows in group −1 are left out. */
  async summarize(
    data: Data,
    groups: Float64Array,
    count: number,
    aggregate: Record<string, unknown>,
    path: string,
  ): Promise<Column> {
    const table = {
      ...data.table,
      columns: [
        ...data.table.columns,
        { name: "group number", type: "number" as const, values: groups },
      ],
    };
    const { label, expression } = channelOf(
      aggregate,
      table.columns.map(({ name }) => name),
    );
    const relation = await this.scope.database.relationOf(path, table);
    const query = fromRelation(relation)
      .select({ group: "group number", value: expression })
      .groupby("group number");
    const { group, value } = await this.run(String(query), path);
    const rows = new Int32Array(count).fill(-1);
    for (let row = 0; row < group.length; row++)
      if (Number(group[row]) >= 0) rows[Number(group[row])] = row;
    return takeRows(columnOfValues(label, value), rows);
  }

  private run(
    query: string,
    name: string,
    key?: string,
    params?: Scope["params"],
  ): Promise<Columns> {
    return runQuery(query, key, this.scope, params).catch((error) => {
      throw withFileName(name, error);
    });
  }

  /**
   * Returns the columns that place a mark when its own channels do not: those of features,
   * positions or countries.
   */
  private async locationColumns(
    options: Record<string, unknown>,
    entry: SourceEntry,
    columns: string[],
    sample: (rows: number) => Promise<Columns>,
  ): Promise<string[]> {
    const facet = this.scene.facet?.by ?? [];
    if ((options.x ?? options.x1 ?? options.from) !== undefined) return [facet].flat();
    const [pair] =
      entry.longitude && entry.latitude
        ? [[entry.longitude, entry.latitude]]
        : positionPairs(columns);
    if (columns.includes(FEATURE)) return [FEATURE, facet].flat();
    if (pair && options.mark !== "countries" && entry.country === undefined)
      return [pair, facet].flat();
    const rows = await sample(SAMPLE_ROWS);
    const table = {
      rowCount: rows[columns[0]].length,
      columns: columns.map((name) => columnOfValues(name, rows[name])),
    };
    const only =
      options.mark === "countries"
        ? "country"
        : options.mark === "provinces"
          ? "province"
          : undefined;
    const places = await identifyPlaces(table, await this.loadMap(), entry, [], only);
    return [places?.match.column.name ?? [], facet].flat();
  }

  private dataOf(
    result: Columns,
    { longitude, latitude, country, province, city }: SourceEntry,
    name: string,
    labels: Record<string, string> = {},
  ): Promise<Data> {
    if (!dataOfResults.has(result)) {
      const { [FEATURE]: features, ...values } = Object.fromEntries(
        Object.entries(result).map(([alias, cells]) => [labels[alias] ?? alias, cells]),
      );
      const has = (column?: string): string | undefined =>
        column !== undefined && column in values ? column : undefined;
      const [map] = this.maps;
      const options = {
        name,
        longitude: has(longitude),
        latitude: has(latitude),
        country: has(country),
        province: has(province),
        city: has(city),
      };
      const data =
        features && this.maps.size === 1
          ? Promise.resolve(onFeatures(map, features, values))
          : this.reader.read({ values, ...options }, name);
      dataOfResults.set(result, data);
    }
    return dataOfResults.get(result) as Promise<Data>;
  }
}
