import { clamp } from "../geo/sphere/vector.ts";
import { lengthOf } from "../io/columns.ts";
import { type Column, entryOf } from "../io/table.ts";
import { SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import type { Classes } from "./classes.ts";
import { type Color, parseColor, parseDataColor } from "./color.ts";
import type { Continuous } from "./continuous.ts";
import { numbersOf } from "./domain.ts";
import type { Legend } from "./legend.ts";
import type { ScaleOptions, ScaleType } from "./options.ts";
import {
  applyMapping,
  classTexts,
  createMapping,
  labelOf,
  mapValues,
  type Scale,
  tickTexts,
} from "./scale.ts";
import { evenly, type Scheme, schemeNamed, schemeOfRange } from "./schemes.ts";
import type { Theme } from "./themes.ts";

/** This many steps are finer than 8-bit colour can show. */
const RAMP_STEPS = 4096;
const LEGEND_STOPS = 17;

export function colorScale(
  given: ScaleOptions,
  columns: Column[],
  theme: Theme,
): Scale<Uint32Array> {
  const unknown = given.unknown === undefined ? theme.noData : parseColor(given.unknown);
  if (unknown === undefined)
    throw new SchemaError("unknown", `${quote(given.unknown)} is not a colour.`);
  const chosen = given.range
    ? schemeOfRange(given.range)
    : given.scheme
      ? schemeNamed(given.scheme)
      : undefined;
  const type = given.type ?? inferType(given, columns, chosen);
  if (type === "identity") {
    const colorOf = (value: unknown): Color => parseDataColor(String(value)) ?? unknown;
    return { apply: (column) => mapValues(column, new Uint32Array(lengthOf(column)), colorOf) };
  }

  const options = { ...given, type };
  const mapping = createMapping(options, columns);
  const defaultScheme =
    { categorical: "observable10", diverging: "rdbu" }[type as string] ?? theme.scheme;
  const scheme = chosen ?? schemeNamed(defaultScheme);
  const { colorAt, legend } =
    mapping.kind === "classes"
      ? classedColoring(mapping, scheme, options, columns)
      : continuousColoring(mapping, scheme, options, columns);
  const noteMissing = (): Color => {
    if (legend.kind === "ramp") legend.missing = unknown;
    else if (legend.kind === "swatches" && legend.items.length === (mapping as Classes).count)
      legend.items.push({ text: "No data", color: unknown });
    return unknown;
  };
  return {
    legend,
    apply: (column) =>
      applyMapping(mapping, column, Uint32Array, (at) =>
        Number.isNaN(at) ? noteMissing() : colorAt(at),
      ),
  };
}

function inferType(options: ScaleOptions, columns: Column[], scheme?: Scheme): ScaleType {
  const texts = columns.filter((column) => column.type === "text");
  if (texts.length === columns.length && !scheme && !options.domain && texts.every(holdsColors))
    return "identity";
  // A numeric column with a stray word in it is an error to report, and not a list of categories.
  for (const column of texts) if (column.doubt && !options.domain) numbersOf(column);
  const numbers = columns.find(({ type }) => type === "number");
  if (texts.length > 0 && numbers && !options.domain)
    throw new SchemaError(
      "",
      `all marks share one colour scale, which cannot take both the numbers of ${quote(numbers.name)} and the text of ${quote(texts[0].name)}.`,
    );
  if (texts.length > 0 || columns[0].type === "boolean" || scheme?.kind === "categorical")
    return "categorical";
  if (columns[0].type === "date") return "time";
  return options.pivot !== undefined || scheme?.kind === "diverging" ? "diverging" : "linear";
}

function holdsColors(column: Column & { type: "text" }): boolean {
  const count = column.starts.length - 1;
  // Codes such as 010203 are hexadecimal too, so a bare colour needs a column that is named for one.
  const parse = /colou?r|fill|stroke|hex|rgb/i.test(column.name) ? parseDataColor : parseColor;
  for (let code = 0; code < count; code++)
    if (parse(entryOf(column, code)) === undefined) return false;
  return count > 0;
}

interface Coloring {
  colorAt(at: number): Color;
  legend: Legend;
}

function classedColoring(
  classes: Classes,
  scheme: Scheme,
  options: ScaleOptions,
  columns: Column[],
): Coloring {
  const { count, thresholds } = classes;
  const colors =
    thresholds && options.range && options.range.length !== count
      ? evenly(count, scheme.at)
      : scheme.some(count);
  if (options.reverse) colors.reverse();
  const label = labelOf(options, columns);
  const ticks =
    thresholds &&
    tickTexts(thresholds, options, columns).map((text, i) => ({ text, at: (i + 1) / count }));
  return {
    colorAt: (at) => colors[at],
    legend: ticks
      ? { kind: "ramp", label, colors, isStepped: true, ticks }
      : {
          kind: "swatches",
          label,
          items: classTexts(classes, options, columns).map((text, i) => ({
            text,
            color: colors[i],
          })),
        },
  };
}

function continuousColoring(
  scale: Continuous,
  scheme: Scheme,
  options: ScaleOptions,
  columns: Column[],
): Coloring {
  const ramp: Color[] = [];
  const colorAt = (at: number): Color => {
    const step = Math.round(clamp(at, 0, 1) * RAMP_STEPS);
    ramp[step] ??= scheme.at(step / RAMP_STEPS);
    return ramp[step];
  };
  // The legend's values increase to the right, whichever way the colours run.
  const flip = (at: number): number => (options.reverse ? 1 - at : at);
  const texts = scale.formatTime
    ? scale.ticks.map(scale.formatTime)
    : tickTexts(scale.ticks, options, columns);
  const legend: Legend = {
    kind: "ramp",
    label: labelOf(options, columns),
    colors: evenly(LEGEND_STOPS, (at) =>
      colorAt(scale.domain[0] === scale.domain.at(-1) ? 0.5 : flip(at)),
    ),
    isStepped: false,
    ticks: scale.ticks.map((tick, i) => ({ at: flip(scale.place(tick)), text: texts[i] })),
  };
  return { colorAt, legend };
}
