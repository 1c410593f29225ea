import { format } from "d3-format";
import { lengthOf } from "../io/columns.ts";
import type { Column, Value } from "../io/table.ts";
import { SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import { type Classes, ordinalScale, thresholdScale } from "./classes.ts";
import { type Continuous, continuousScale } from "./continuous.ts";
import { numbersOf, valueOfKey } from "./domain.ts";
import { formatTicks, formatValue } from "./format.ts";
import type { Legend } from "./legend.ts";
import { rangeTexts } from "./legend.ts";
import type { ScaleOptions } from "./options.ts";

/** A mapping is the half of a scale that reads data. The other half depends on the channel. */
export type ScaleMapping = Continuous | Classes;

/** A scale turns a column into colours, sizes or shapes. */
export interface Scale<Output> {
  apply(column: Column): Output;
  legend?: Legend;
}

/** Creates the mapping for a scale. The type in `options` must not be `identity`. */
export function createMapping(options: ScaleOptions, columns: Column[]): ScaleMapping {
  switch (options.type) {
    case "ordinal":
    case "categorical":
      return ordinalScale(options, columns);
    case "quantile":
    case "quantize":
    case "threshold":
      return thresholdScale(options, columns);
    default:
      return continuousScale(options, columns);
  }
}

type Outputs = Uint8Array | Uint32Array | Float32Array;

/** Fills `outputs` for a column. It caches the result of `outputOf` for each distinct value. */
export function mapValues<List extends Outputs>(
  column: Column,
  outputs: List,
  outputOf: (value: Value) => number,
): List {
  const keys = column.type === "text" ? column.codes : column.values;
  const cache = new Map<number, number>();
  for (let row = 0; row < keys.length; row++) {
    const output = cache.get(keys[row]) ?? outputOf(valueOfKey(column, keys[row]));
    if (cache.size < 100_000) cache.set(keys[row], output);
    outputs[row] = output;
  }
  return outputs;
}

/**
 * Maps a column. `outputOf` receives a position from 0 to 1 or a class index, or NaN for a value
 * that has neither.
 */
export function applyMapping<List extends Outputs>(
  mapping: ScaleMapping,
  column: Column,
  List: new (length: number) => List,
  outputOf: (at: number) => number,
): List {
  const outputs = new List(lengthOf(column));
  if (mapping.kind === "classes") {
    return mapValues(column, outputs, (value) => {
      const at = mapping.classOf(value);
      return outputOf(at < 0 ? NaN : at);
    });
  }
  const values = numbersOf(column);
  for (let row = 0; row < values.length; row++) outputs[row] = outputOf(mapping.place(values[row]));
  return outputs;
}

/** Formats numbers for a scale's legend. */
export function tickTexts(
  ticks: number[],
  { tickFormat }: ScaleOptions,
  [column]: Column[],
): string[] {
  if (column.type === "date") return ticks.map((tick) => formatValue(new Date(tick)).slice(0, 10));
  if (tickFormat === undefined) return formatTicks(ticks);
  try {
    return ticks.map(format(tickFormat));
  } catch {
    throw new SchemaError(
      "tickFormat",
      `${quote(tickFormat)} is no d3-format specifier. Try ".0%" or "$,.0f".`,
    );
  }
}

/** Returns a label for each class. */
export function classTexts(
  { values, thresholds = [] }: Classes,
  options: ScaleOptions,
  columns: Column[],
): string[] {
  return values ? values.map(formatValue) : rangeTexts(tickTexts(thresholds, options, columns));
}

export function labelOf(options: ScaleOptions, columns: Column[]): string {
  const text =
    options.label ?? [...new Set(columns.map(({ name }) => name).filter(Boolean))].join(", ");
  // The sign that the cells were written with is the unit, unless the legend has it already.
  const [sign] = columns.map((column) => (column.type === "number" ? column.sign : undefined));
  const isSaid = !sign || !text || options.tickFormat !== undefined || text.includes(sign);
  const unit = options.unit ?? (isSaid ? undefined : sign);
  return unit && text ? `${text} (${unit})` : unit || text;
}
