import { lengthOf } from "../io/columns.ts";
import type { Column } from "../io/table.ts";
import { SchemaError, unknownChoice } from "../validate/schema.ts";
import { distinctValues } from "./domain.ts";
import type { ScaleOptions } from "./options.ts";
import {
  applyMapping,
  classTexts,
  createMapping,
  labelOf,
  mapValues,
  type Scale,
} from "./scale.ts";
import { CIRCLE, SYMBOL_NAMES, type SymbolName } from "./symbol-shapes.ts";

const FILLED_SYMBOLS: SymbolName[] = [
  "circle",
  "cross",
  "diamond",
  "square",
  "star",
  "triangle",
  "wye",
];
const STROKED_SYMBOLS: SymbolName[] = [
  "circle",
  "plus",
  "times",
  "triangle2",
  "asterisk",
  "square2",
  "diamond2",
];

const shapeOf = (name: unknown): number => SYMBOL_NAMES.indexOf(name as SymbolName);

/** Creates a scale of symbols. A value that is in no class gets a circle. */
export function symbolScale(
  given: ScaleOptions,
  columns: Column[],
  isStroked: boolean,
): Scale<Uint8Array> {
  const holdsNames = (): boolean =>
    !given.range && !given.domain && distinctValues(columns).every((value) => shapeOf(value) >= 0);
  const type = given.type ?? (holdsNames() ? "identity" : "categorical");
  if (type === "identity")
    return {
      apply: (column) =>
        mapValues(column, new Uint8Array(lengthOf(column)), (value) =>
          Math.max(CIRCLE, shapeOf(value)),
        ),
    };

  const options = { ...given, type };
  const mapping = createMapping(options, columns);
  if (mapping.kind !== "classes")
    throw new SchemaError(
      "type",
      "symbols come in classes. Use categorical, quantile, quantize or threshold.",
    );
  const range = (given.range ?? (isStroked ? STROKED_SYMBOLS : FILLED_SYMBOLS)).map((name, i) => {
    if (shapeOf(name) < 0)
      throw new SchemaError(`range[${i}]`, unknownChoice("symbol", name, SYMBOL_NAMES));
    return shapeOf(name);
  });
  const shapeAt = (at: number): number =>
    range[(given.reverse ? mapping.count - 1 - at : at) % range.length] ?? CIRCLE;
  const items = classTexts(mapping, options, columns).map((text, i) => ({
    text,
    shape: shapeAt(i),
    isStroked,
  }));
  return {
    apply: (column) => applyMapping(mapping, column, Uint8Array, shapeAt),
    legend: { kind: "swatches", label: labelOf(options, columns), items },
  };
}
