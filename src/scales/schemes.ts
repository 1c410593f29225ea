import { interpolateRgb, piecewise } from "d3-interpolate";
import * as chromatic from "d3-scale-chromatic";
import { SchemaError, unknownChoice } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import { type Color, parseColor } from "./color.ts";
import type { ScaleOptions } from "./options.ts";

/**
 * A scheme gives colours to a scale, either as a continuous ramp or as a list of a given length.
 */
export interface Scheme {
  kind: "sequential" | "diverging" | "categorical";
  at(fraction: number): Color;
  some(count: number): Color[];
}

type Interpolator = (fraction: number) => string;

const d3ExportsWithPrefix = (prefix: string): Map<string, unknown> =>
  new Map(
    Object.entries(chromatic)
      .filter(([name]) => name.startsWith(prefix))
      .map(([name, value]) => [
        name.slice(prefix.length).toLowerCase().replace("default", ""),
        value,
      ]),
  );

const INTERPOLATORS = d3ExportsWithPrefix("interpolate") as Map<string, Interpolator>;

/** A categorical scheme is a list of colours, and the others have a list for each count from 3. */
const COLOR_LISTS = d3ExportsWithPrefix("scheme") as Map<string, string[] | string[][]>;

const DIVERGING = ["brbg", "prgn", "piyg", "puor", "rdbu", "rdgy", "rdylbu", "rdylgn", "spectral"];

/** These are Plot's names for two reversed schemes. */
const REVERSED = new Map([
  ["burd", "rdbu"],
  ["buylrd", "rdylbu"],
]);

const SCHEME_NAMES = [
  ...new Set([...INTERPOLATORS.keys(), ...COLOR_LISTS.keys(), ...REVERSED.keys()]),
];

export function schemeNamed(given: string): Scheme {
  const name = given.toLowerCase();
  const reversed = REVERSED.get(name);
  if (reversed) {
    const { kind, at, some } = schemeNamed(reversed);
    return { kind, at: (fraction) => at(1 - fraction), some: (count) => some(count).reverse() };
  }
  const [interpolator, lists] = [INTERPOLATORS.get(name), COLOR_LISTS.get(name)];
  if (!interpolator) {
    if (lists) return { ...schemeOfRange(lists as string[]), kind: "categorical" };
    throw new SchemaError("scheme", unknownChoice("scheme", given, SCHEME_NAMES));
  }
  const at = (fraction: number): Color => parseColor(interpolator(fraction)) as Color;
  return {
    kind: DIVERGING.includes(name) ? "diverging" : "sequential",
    at,
    some: (count) => (lists?.[count] as string[] | undefined)?.map(colorOf) ?? evenly(count, at),
  };
}

/** Makes a scheme from a list of colours. They repeat if there are more classes than colours. */
export function schemeOfRange(range: NonNullable<ScaleOptions["range"]>): Scheme {
  const colors = range.map(colorOf);
  const interpolator = piecewise(
    interpolateRgb,
    [...range, ...(range.length > 1 ? [] : range)].map(String),
  );
  return {
    kind: "sequential",
    at: (fraction) => parseColor(interpolator(fraction)) ?? colors[0],
    some: (count) => Array.from({ length: count }, (_, i) => colors[i % colors.length]),
  };
}

function colorOf(css: unknown, i: number): Color {
  const color = parseColor(String(css));
  if (color === undefined) throw new SchemaError(`range[${i}]`, `${quote(css)} is not a colour.`);
  return color;
}

export function evenly<Item>(count: number, at: (fraction: number) => Item): Item[] {
  return Array.from({ length: count }, (_, i) => at(count === 1 ? 0.5 : i / (count - 1)));
}
