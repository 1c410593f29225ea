import type { Column, NumberColumn } from "../../io/table.ts";
import type { Data } from "../../marks/mark.ts";

/** These numeric columns hold a place, a time, an id or a style, and not a quantity. */
const NOT_A_QUANTITY =
  /(^|[^a-z])(id|fid|code|iso|m49|fips|zip|index|rank|no|year|month|day|time|timestamp|date|lat|lon|lng|latitude|longitude|x|y|footnotes?|notes?|flags?|column \d+)([^a-z]|$)|_?(id|code)$|opacity|width|^(time.?dim|shape_|scalerank|ele$)/i;
/** These are quantities, though their names have such a word. */
const STILL_A_QUANTITY = /\w (index|indice)\b|\bper (year|month|day)|\bindex of/i;

const VALUE_NAME = /^(obs.?|numeric.?|fact.?)?value(.?numeric)?$/i;
/** A table in wide form has a column for each year or day. */
const TIME_NAME =
  /^(?:y|yr)?([12]\d{3}(?:\.5)?)(?: \[yr\d+\])?$|^\d\d?\/\d\d?\/\d{2,4}$|^\d{4}-\d\d(-\d\d)?$/i;
/** The latest year is taken that has this share of the fullest year's values. */
const MIN_COVERAGE = 0.8;
const MAX_CATEGORIES = 10;

export function quantitiesOf({ table, reading }: Data, placeColumn?: Column): NumberColumn[] {
  return table.columns.filter(
    (column): column is NumberColumn =>
      column.type === "number" &&
      column !== placeColumn &&
      (!NOT_A_QUANTITY.test(column.name) || STILL_A_QUANTITY.test(column.name)) &&
      ![reading.longitude, reading.latitude].includes(column.name),
  );
}

/** Returns the columns that are named for a year or a day, from the earliest. */
export function columnsOfTimes(quantities: NumberColumn[]): NumberColumn[] {
  const yearOf = ({ name }: Column): number => Number(TIME_NAME.exec(name)?.[1] ?? 0);
  return quantities
    .filter(({ name }) => TIME_NAME.test(name))
    .sort((a, b) => yearOf(a) - yearOf(b));
}

/** Returns the column that a table most likely is about: its value, its latest full year or its first quantity. */
export function likeliestQuantity(data: Data, placeColumn?: Column): string | undefined {
  const quantities = quantitiesOf(data, placeColumn);
  const countOf = ({ values }: NumberColumn): number =>
    values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  const times = columnsOfTimes(quantities);
  const fullest = Math.max(...times.map(countOf));
  return (
    quantities.find(({ name }) => VALUE_NAME.test(name)) ??
    times.findLast((column) => countOf(column) >= MIN_COVERAGE * fullest) ??
    quantities[0]
  )?.name;
}

/** Returns the column of categories, if a table has just that beside its places. */
export function soleCategory({ table }: Data, placeColumn?: Column): string | undefined {
  const [column, other] = table.columns.filter((each) => each !== placeColumn);
  const count =
    column?.type === "text" && !column.doubt
      ? column.starts.length - 1
      : column?.type === "boolean"
        ? 2
        : 0;
  return !other && count > 1 && count < table.rowCount && count <= MAX_CATEGORIES
    ? column.name
    : undefined;
}
