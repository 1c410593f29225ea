import { countingSort } from "../../arrays/counting-sort.ts";
import { GrowableArray } from "../../arrays/growable-array.ts";
import { Tally } from "../../io/problems.ts";
import type { Source } from "../../io/source.ts";
import { rowNumber } from "../../io/table.ts";
import type { Features, Symbols } from "../../layers/layer.ts";
import type { Subtitle } from "../../scales/legend.ts";
import type { RowChoice } from "../channels/choose-rows.ts";
import { chooseRows } from "../channels/choose-rows.ts";
import { describeRows } from "../channels/describe.ts";
import { type Encoding, emptyColumnNotes, encode, takeEncoding } from "../channels/encoding.ts";
import { keptRows } from "../channels/filter.ts";
import type { OptionsOf, positionEntries, rowEntries } from "../channels/options.ts";
import { splitRows } from "../channels/series.ts";
import type { Data, MarkContext } from "../mark.ts";
import { type Located, locate } from "./locate.ts";

// The marks that draw something at each row's point share this code.

type Options = { data: Source } & OptionsOf<typeof positionEntries & typeof rowEntries> &
  Parameters<typeof encode>[0];

export interface AtPoints extends Located {
  data: Data;
  encoding: Encoding;
  /** This covers only rows that have a point, so that a world total does not stretch the scales. */
  placedEncoding: Encoding;
  isKept?: Uint8Array;
  subtitle?: Subtitle;
  features: Features;
}

/** With `keepsAllRows`, a place that is named in several rows is drawn for each, whatever their times. */
export async function atPoints(
  options: Options,
  context: MarkContext,
  keepsAllRows = false,
): Promise<AtPoints> {
  const data = await context.load(options.data);
  const encoding = encode(options, data);
  const located = await locate(options, data, context);
  const { match, placeOf } = located;
  const shown = [...new Set([encoding.r ?? encoding.length ?? [], Object.values(encoding)].flat())];
  let isKept = keptRows(options.filter, data);
  let scaleRows: ArrayLike<number> = options.rescale
    ? located.rows.filter((row) => isKept?.[row] !== 0)
    : located.rows;

  let choice: RowChoice | undefined;
  if (match && !keepsAllRows && shown.length > 0) {
    const groups = splitRows(
      [...located.rows].filter((row) => isKept?.[row] !== 0),
      match.features,
    );
    choice = chooseRows(data, groups, shown, match.column, true);
    const rows = choice.groups.flat();
    isKept = new Uint8Array(data.table.rowCount);
    for (const row of rows) isKept[row] = 1;
    if (options.filter === undefined || options.rescale) scaleRows = rows;
  }
  for (const warning of [
    ...(choice?.warnings ?? []),
    ...emptyColumnNotes(data.table, shown, located.rows),
  ])
    context.warn(`${data.name}: ${warning}`);
  return {
    ...located,
    data,
    encoding,
    placedEncoding:
      scaleRows.length < data.table.rowCount ? takeEncoding(encoding, scaleRows) : encoding,
    isKept,
    subtitle: choice?.subtitle,
    features: describeRows({ data, encoding, dates: choice?.dates, title: options.title, placeOf }),
  };
}

/** Returns a symbol for each kept point whose size is above zero. It reports rows with no size. */
export function symbolsOf(
  { points, rows, isKept, data }: AtPoints,
  sizes: number | Float32Array,
  largestFirst: boolean,
  { warn }: MarkContext,
): Symbols {
  const drawn = new GrowableArray(new Uint32Array(rows.length));
  const drawnSizes = new Float32Array(rows.length);
  const unsized = new Tally();
  for (let point = 0; point < rows.length; point++) {
    const row = rows[point];
    const size = typeof sizes === "number" ? sizes : Math.min(sizes[row], MAX_SYMBOL_SIZE_PX);
    if (isKept?.[row] === 0) continue;
    if (Number.isNaN(size)) unsized.add(() => `row ${rowNumber(data.table, row)}`);
    if (!(size > 0)) continue;
    drawnSizes[point] = size;
    drawn.add(point);
  }
  for (const note of unsized.notes(
    "row",
    "has no size to be drawn with",
    "have no size to be drawn with",
  ))
    warn(`${data.name}: ${note}`);

  const order =
    largestFirst && typeof sizes !== "number"
      ? sortLargestFirst(drawn.view(), drawnSizes)
      : drawn.view();
  const symbols = {
    points: new Int32Array(2 * order.length),
    features: new Uint32Array(order.length),
    radii: new Float32Array(order.length),
    maxRadiusPx: 0,
  };
  for (let i = 0; i < order.length; i++) {
    symbols.points[2 * i] = points[2 * order[i]];
    symbols.points[2 * i + 1] = points[2 * order[i] + 1];
    symbols.features[i] = rows[order[i]];
    symbols.radii[i] = drawnSizes[order[i]];
    symbols.maxRadiusPx = Math.max(symbols.maxRadiusPx, symbols.radii[i]);
  }
  return symbols;
}

const MAX_SYMBOL_SIZE_PX = 1000;

/**
 * Sorts with a stable radix sort on the sizes' bits. Positive floats have the order of their bits.
 */
function sortLargestFirst(items: Uint32Array, sizes: Float32Array): Uint32Array {
  const bits = new Uint32Array(sizes.buffer);
  const byLow = countingSort(items, (item) => ~bits[item] & 0xffff, 0x10000);
  return countingSort(byLow, (item) => ~bits[item] >>> 16, 0x10000);
}

/** Returns a value for each symbol, given a value for each row or a single value for all. */
export function bySymbol<List extends Uint8Array | Float32Array>(
  { features }: Symbols,
  values: number | ArrayLike<number>,
  List: new (length: number) => List,
): List {
  const list = new List(features.length);
  for (let i = 0; i < list.length; i++)
    list[i] = (typeof values === "number" ? values : values[features[i]]) || 0;
  return list;
}
