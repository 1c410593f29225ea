import { ticks as roundTicks } from "d3-array";
import { scaleLinear, scaleLog, scalePow, scaleSqrt, scaleSymlog, scaleUtc } from "d3-scale";
import type { Column } from "../io/table.ts";
import { SchemaError } from "../validate/schema.ts";
import { extentOf, numbersOf, numericDomain } from "./domain.ts";
import type { ScaleOptions } from "./options.ts";

/** A continuous scale maps a domain to the range from 0 to 1. */
export interface Continuous {
  kind: "continuous";
  /** Returns a value's position, or NaN if it has none, such as 0 on a log scale. */
  place(value: number): number;
  domain: number[];
  ticks: number[];
  /** Only a time scale has this formatter. */
  formatTime?(value: number): string;
}

interface D3Scale {
  (value: number): number;
  domain(): (number | Date)[];
  domain(domain: number[]): D3Scale;
  range(range: number[]): D3Scale;
  clamp(clamp: boolean): D3Scale;
  nice(): D3Scale;
}

const TICK_COUNT = 5;

export function continuousScale(options: ScaleOptions, columns: Column[]): Continuous {
  const { type, exponent = 1, constant = 1, clamp = false } = options;
  const factories: Partial<Record<string, () => unknown>> = {
    sqrt: scaleSqrt,
    pow: () => scalePow().exponent(exponent),
    log: scaleLog,
    symlog: () => scaleSymlog().constant(constant),
    time: scaleUtc,
  };
  const scale = (factories[type ?? ""] ?? (() => scaleLinear()))() as D3Scale;
  scale.domain(domainOf(options, columns));
  if (options.nice) scale.nice();
  let domain = scale.domain().map(Number);
  if (type === "diverging" && domain.length === 2) domain = aroundPivot(domain, options);
  scale
    .domain(domain)
    .clamp(clamp)
    .range(domain.map((_, i) => i / (domain.length - 1)));

  const [first, last] = [domain[0], domain[domain.length - 1]];
  const place = (value: number): number => {
    if (type === "log" && !(value * first > 0)) return NaN;
    const at = scale(value) ?? NaN;
    return options.reverse ? 1 - at : at;
  };
  if (type !== "time")
    return {
      kind: "continuous",
      place,
      domain,
      ticks: dropFractionalTicks(ticksOf(type, first, last, constant), columns),
    };
  const time = scaleUtc().domain([first, last]);
  const format = time.tickFormat(TICK_COUNT);
  return {
    kind: "continuous",
    place,
    domain,
    ticks: time.ticks(TICK_COUNT).map(Number),
    formatTime: (value) => format(new Date(value)),
  };
}

function domainOf({ type, domain, zero }: ScaleOptions, columns: Column[]): number[] {
  if (domain) {
    const numbers = numericDomain(domain);
    if (numbers.length < 2) throw new SchemaError("domain", "expected at least two values.");
    if (type === "log" && !numbers.every((number) => number * numbers[0] > 0))
      throw new SchemaError("domain", "a log scale cannot reach 0. Use symlog.");
    return numbers;
  }
  const extent = extentOf(columns, () => true) ?? [0, 1];
  if (type === "log")
    return (
      extentOf(columns, (value) => value > 0) ?? extentOf(columns, (value) => value < 0) ?? [1, 10]
    );
  return zero ? [Math.min(0, extent[0]), Math.max(0, extent[1])] : extent;
}

/**
 * Adds the pivot to a domain. An inferred domain extends equally far on both sides of it, so that
 * equal steps look equal.
 */
function aroundPivot([low, high]: number[], { pivot = 0, domain }: ScaleOptions): number[] {
  if (domain && (pivot - low) * (high - pivot) > 0) return [low, pivot, high];
  const halfExtent = Math.max(Math.abs(pivot - low), Math.abs(high - pivot)) || 1;
  return [pivot - halfExtent, pivot, pivot + halfExtent];
}

/** Drops fractional ticks if all the data are whole numbers, such as counts. */
function dropFractionalTicks(ticks: number[], columns: Column[]): number[] {
  const whole = ticks.filter(Number.isInteger);
  const holdsIntegers = (column: Column): boolean =>
    numbersOf(column).every((value) => !(value % 1));
  return whole.length > 0 && whole.length < ticks.length && columns.every(holdsIntegers)
    ? whole
    : ticks;
}

/**
 * Returns the ticks. A log or symlog scale gets the powers of ten, and also their multiples by 2
 * and 5 if the powers are too few.
 */
function ticksOf(
  type: ScaleOptions["type"],
  first: number,
  last: number,
  constant: number,
): number[] {
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  for (const multiples of type === "log" || type === "symlog" ? [[1], [1, 2, 5]] : []) {
    const powers = Array.from({ length: 61 }, (_, i) => i - 30).filter(
      (power) => type === "log" || 10 ** power >= constant,
    );
    const sizes = powers.flatMap((power) =>
      multiples.map((multiple) => Number(`${multiple}e${power}`)),
    );
    const ticks = [...sizes.map((size) => -size).reverse(), 0, ...sizes].filter(
      (tick) => tick >= low && tick <= high,
    );
    if (ticks.length >= 3) return ticks;
  }
  return roundTicks(low, high, TICK_COUNT);
}
