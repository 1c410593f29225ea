import { distance } from "fastest-levenshtein";

/** The few candidates that a word is most likely a slip for, nearest first. */
export function nearest(word: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = word.toLowerCase().slice(0, 100);
  const allowed = Math.max(2, Math.ceil(wanted.length / 3));
  return [...candidates]
    .map((candidate) => ({ candidate, slips: typoDistance(wanted, candidate.toLowerCase()) }))
    .filter(({ slips }) => slips <= allowed && slips < wanted.length)
    .sort((a, b) => a.slips - b.slips)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/** Stopping early is worse than one slip, and better than two. */
function typoDistance(word: string, candidate: string): number {
  const slips = distance(word, candidate);
  return word.length >= 3 && candidate.includes(word) ? Math.min(slips, 1.5) : slips;
}

/** A sentence that offers the nearest choice, or lists them all if none is near. */
export function suggestChoice(word: string, choices: readonly string[]): string {
  const [guess] = nearest(word, choices, 1);
  return guess ? `Did you mean ${quote(guess)}?` : `Use ${orList(choices)}.`;
}

export function orList(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}

const MAX_QUOTE_LENGTH = 60;

/** Any value as one short line, for a message. */
export function quote(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value !== "string" && typeof value !== "object") return String(value);
  try {
    const text = JSON.stringify(value);
    return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
  } catch {
    return "an object";
  }
}
