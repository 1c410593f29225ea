import { orList, quote, suggestChoice } from "../validate/suggest.ts";

/**
 * Returns the part of a file that the `object` option names. Without that option it returns
 * `fallback`, and adds a note that lists the other parts.
 */
export function choose(
  kind: string,
  names: string[],
  wanted: string | undefined,
  fallback: string,
  notes: string[],
): string {
  if (wanted === undefined) {
    const others = names.filter((name) => name !== fallback).map(quote);
    if (others.length > 0) {
      notes.push(
        `The ${kind} ${quote(fallback)} was read. The option "object" can choose ${orList(others.slice(0, 20))}.`,
      );
    }
    return fallback;
  }
  if (names.includes(wanted)) return wanted;
  throw new Error(`there is no ${kind} called ${quote(wanted)}. ${suggestChoice(wanted, names)}`);
}
