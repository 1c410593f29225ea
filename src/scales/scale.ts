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
import type { ScaleOptions } from "./options.ts";

/** The half of a scale that reads data. What comes out depends on the channel. */
export type ScaleMapping = Continuous | Classes;

/** Turns a column into colours, sizes or shapes. */
export interface Scale<Output> {
  apply(column: Column): Output;
  legend?: Legend;
}

/** `options` has a type other than `identity`. */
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

/** Fills `outputs` for a column, asking once for each of its different values. */
export function mapValues<List extends Outputs>(
  column: Column,
  outputs: List,
  outputOf: (value: Value) => number,
): List {
  const keys = column.type === "text" ? column.codes : column.values;
  const known = new Map<number, number>();
  for (let row = 0; row < keys.length; row++) {
    const output = known.get(keys[row]) ?? outputOf(valueOfKey(column, keys[row]));
    if (known.size < 100_000) known.set(keys[row], output);
    outputs[row] = output;
  }
  return outputs;
}

/** `outputOf` is given a place from 0 to 1 or a class, or NaN for a value that has neither. */
export function applyMapping<List extends Outputs>(
  reading: ScaleMapping,
  column: Column,
  List: new (length: number) => List,
  outputOf: (at: number) => number,
): List {
  const outputs = new List(lengthOf(column));
  if (reading.kind === "classes") {
    return mapValues(column, outputs, (value) => {
      const at = reading.classOf(value);
      return outputOf(at < 0 ? NaN : at);
    });
  }
  const values = numbersOf(column);
  for (let row = 0; row < values.length; row++) outputs[row] = outputOf(reading.place(values[row]));
  return outputs;
}

/** Numbers as a scale's legend writes them. */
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

/** A name for each class. */
export function classTexts(
  { values, thresholds = [] }: Classes,
  options: ScaleOptions,
  columns: Column[],
): string[] {
  if (values) return values.map(formatValue);
  const texts = tickTexts(thresholds, options, columns);
  if (texts.length === 0) return ["All"];
  return [
    `< ${texts[0]}`,
    ...texts.map((text, i) => (i + 1 < texts.length ? `${text}–${texts[i + 1]}` : `≥ ${text}`)),
  ];
}

export function labelOf({ label }: ScaleOptions, columns: Column[]): string {
  return label ?? [...new Set(columns.map(({ name }) => name).filter(Boolean))].join(", ");
}
