import { cte, Query, sql, verbatim } from "@uwdata/mosaic-sql";
import { entryOfSource, type Source, type SourceEntry } from "../io/source.ts";
import type { Table } from "../io/table.ts";
import { unknownChoice } from "../validate/schema.ts";
import type { Database } from "./database.ts";
import type { Columns, Scalar } from "./engine.ts";
import { explain, messageOf } from "./explain.ts";
import { bare, identifier, namesIn, quotedParameters, replaceParameters } from "./tokens.ts";

/**
 * This column links a result's rows to a map's features. A query that keeps the column keeps their
 * geometry.
 */
export const FEATURE = "feature number";

/** A scope holds everything that a scene's queries can refer to. */
export interface Scope {
  database: Database;
  sources: Record<string, Source>;
  params: Record<string, Scalar | Scalar[]>;
  /** Returns a file's rows, before any `select` or `where` is applied. */
  tableOf(entry: SourceEntry, name: string): Promise<Table>;
  signal?: AbortSignal;
  warn(message: string): void;
}

/** Wraps a fragment of the user's SQL so that it can be part of a larger query. */
export function fragment(text: unknown) {
  return verbatim(bare(String(text)));
}

/** Returns the query for a source's rows. */
export async function relationOf(entry: SourceEntry, name: string, scope: Scope): Promise<string> {
  const { sql: text, select, where, ...file } = entry;
  if (text !== undefined) return String(fragment(text));
  const table = await scope.tableOf(file, name);
  const relation = await scope.database.relationOf(name, table);
  if (select === undefined && where === undefined) return relation;
  const query = fromRelation(relation).where(where === undefined ? [] : sql`(${fragment(where)})`);
  // The list may hold stars, aliases and aggregates, which only DuckDB can tell apart.
  const list = [select ?? "*"].flat().map(fragment).join(", ");
  const dropsShapes =
    table.columns.at(-1)?.name === FEATURE && !/(^|,)\s*\*/.test(list) && !list.includes(FEATURE);
  return `select ${list}${dropsShapes ? `, ${identifier(FEATURE)}` : ""} from (${query.select("*")})`;
}

export function fromRelation(relation: string) {
  return Query.with(cte("rows of the source", verbatim(relation) as never)).from(
    "rows of the source",
  );
}

/**
 * Runs a query with the scene's parameters bound. It can refer to the scene's other sources by
 * name.
 */
export async function runQuery(
  query: string,
  ownName: string | undefined,
  scope: Scope,
  extraParams: Scope["params"] = {},
): Promise<Columns> {
  const relations = new Map<string, string>();
  const include = async (text: string, ancestors: (string | undefined)[]): Promise<void> => {
    const mentioned = namesIn(text);
    for (const [name, source] of Object.entries(scope.sources)) {
      // A source may share its name with one of its columns, or with a table in a connector's
      // database.
      if (!mentioned.has(name.toLowerCase()) || relations.has(name) || ancestors.includes(name))
        continue;
      const relation = await relationOf(entryOfSource(source), name, scope);
      await include(relation, [...ancestors, name]);
      relations.set(name, relation);
    }
  };
  await include(query, [ownName]);
  const ctes = [...relations].map(
    ([name, relation]) => `${identifier(name)} as not materialized (${relation})`,
  );
  const fullQuery = `${ctes.length > 0 ? `with ${ctes.join(",\n")}\n` : ""}select * from (${query})`;

  for (const name of quotedParameters(fullQuery))
    if (Object.hasOwn(scope.params, name))
      scope.warn(
        `$${name} is inside quotes, where it is only text. Join it on, as in '%' || $${name} || '%'.`,
      );

  const params = { ...scope.params, ...extraParams };
  const values: Scalar[] = [];
  const placeholders = new Map<string, string>();
  const bound = replaceParameters(fullQuery, (name) => {
    if (!Object.hasOwn(params, name))
      throw new Error(
        Object.keys(scope.params).length > 0
          ? unknownChoice("parameter", name, Object.keys(scope.params))
          : `$${name} is not among the scene's params.`,
      );
    const value = params[name];
    if (!placeholders.has(name))
      placeholders.set(
        name,
        Array.isArray(value)
          ? `[${value.map((each) => `$${values.push(each)}`)}]`
          : `$${values.push(value)}`,
      );
    return placeholders.get(name) as string;
  });
  return scope.database.query(bound, values, scope.signal).catch((error) => {
    throw new Error(explain(messageOf(error), Object.keys(scope.sources)), { cause: error });
  });
}
