import {
  AggregateNode,
  and,
  isAggregateExpression,
  literal,
  sql,
  verbatim,
} from "@uwdata/mosaic-sql";
import { SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import type { Scalar } from "./engine.ts";
import { fragment, fromRelation } from "./queries.ts";
import { identifier } from "./tokens.ts";

// This module turns a mark whose channels hold SQL into one query, and into a mark that names the
// columns of that query.

type Options = Record<string, unknown>;
type Expression = ReturnType<typeof verbatim> | ReturnType<typeof sql> | AggregateNode;

const columnNamed = (name: string) => verbatim(identifier(name));

/** Returns a channel's expression or aggregate, and the label that legends show for it. */
export function channelOf(
  given: Options,
  columns: string[],
): { label: string; expression: Expression; isAggregate: boolean } {
  if (given.sql !== undefined) {
    const expression = sql`(${fragment(given.sql)})`;
    return {
      label: String(given.sql),
      expression,
      isAggregate: isAggregateExpression(verbatim(String(given.sql))) > 0,
    };
  }
  const [[name, listed]] = Object.entries(given);
  const parts = [listed === "*" ? [] : (listed ?? [])].flat() as (
    | string
    | number
    | { sql: unknown }
  )[];
  const args = parts.map((part, i) => {
    if (typeof part === "object") return sql`(${fragment(part.sql)})`;
    // The first argument is the column to aggregate. Others, such as a separator, may be constants.
    return typeof part === "string" && (i === 0 || columns.includes(part))
      ? columnNamed(part)
      : literal(part);
  });
  const label =
    parts.length > 0
      ? `${name}(${parts.map((part) => (typeof part === "object" ? part.sql : part)).join(", ")})`
      : name;
  return { label, expression: new AggregateNode(name, args), isAggregate: true };
}

export interface MarkQuery {
  query: string;
  /** These are the filter's values, which are bound as parameters. */
  params: Record<string, Scalar>;
  /** This maps the alias of each result column to its label. */
  labels: Record<string, string>;
  options: Options;
  isAggregate: boolean;
}

/**
 * Builds the query for a mark. If any channel is an aggregate, the rows are grouped by the mark's
 * other channels and by `keys`, the other columns that position them. `columns` lists the columns
 * of `relation`.
 */
export function queryOfMark(
  given: Options,
  channelKeys: string[],
  relation: string,
  columns: string[],
  keys: () => string[],
): MarkQuery {
  const options = { ...given };
  const selected = new Map<string, Expression>();
  let isAggregate = false;
  for (const key of channelKeys.filter((each) => each !== "filter")) {
    const channel = channelOf(given[key] as Options, columns);
    const label = columns.includes(channel.label) ? `${channel.label} ` : channel.label;
    selected.set(label, channel.expression);
    options[key] = label;
    isAggregate ||= channel.isAggregate;
  }

  const params: MarkQuery["params"] = {};
  const isFilteredHere =
    channelKeys.includes("filter") || (isAggregate && given.filter !== undefined);
  const where = isFilteredHere ? conditionOf(given.filter, params) : [];
  if (isFilteredHere) options.filter = undefined;

  const named = Object.entries(given).flatMap(([key, value]) =>
    typeof value === "string" && !["mark", "data", "places"].includes(key)
      ? [value, ...value.split(/[{}]/)]
      : [],
  );
  for (const name of isAggregate
    ? [...named, ...keys()].filter((each) => columns.includes(each))
    : columns)
    selected.set(name, columnNamed(name));

  const aliased = [...selected].map(([label, expression], i) => ({
    alias: `output ${i}`,
    label,
    expression,
  }));
  const query = fromRelation(relation)
    .select(Object.fromEntries(aliased.map(({ alias, expression }) => [alias, expression])))
    .where(where);
  // The rows are sorted so that the same scene always gives the same bytes.
  if (isAggregate) query.groupby(verbatim("ALL")).orderby(verbatim("ALL"));
  return {
    query: String(query),
    params,
    labels: Object.fromEntries(aliased.map(({ alias, label }) => [alias, label])),
    options,
    isAggregate,
  };
}

const OPERATORS = { gt: ">", gte: ">=", lt: "<", lte: "<=" };

/**
 * Converts a filter to a WHERE condition, which applies before rows are grouped. The filter's
 * values are added to `params`.
 */
function conditionOf(filter: unknown, params: MarkQuery["params"]) {
  if (typeof filter === "string") return sql`${columnNamed(filter)}::boolean`;
  if (filter?.constructor !== Object)
    throw new SchemaError(
      "filter",
      `beside an aggregate it must be conditions or SQL, not ${quote(filter)}.`,
    );
  if ("sql" in (filter as Options)) return sql`(${fragment((filter as Options).sql)})`;

  const bind = (value: unknown) => {
    const name = `filter_value_${Object.keys(params).length}`;
    params[name] = value instanceof Date ? value.toJSON() : (value as Scalar);
    return verbatim(`$${name}`);
  };
  const conditions = Object.entries(filter as Options).flatMap(([name, condition]) => {
    const column = columnNamed(name);
    const isOneOf = (values: unknown) =>
      sql`(${verbatim(
        [values]
          .flat()
          .map((value) => `${column} is not distinct from ${bind(value)}`)
          .join(" or ") || "false",
      )})`;
    if (condition?.constructor !== Object) return [isOneOf(condition)];
    return Object.entries(condition as Options).map(([test, value]) => {
      if (test === "not") return sql`not ${isOneOf(value)}`;
      if (test === "contains")
        return sql`contains(lower(${column}::varchar), lower(${bind(String(value))}))`;
      return sql`${column} ${verbatim(OPERATORS[test as keyof typeof OPERATORS])} ${bind(value)}`;
    });
  });
  return conditions.length > 0 ? and(conditions) : [];
}
