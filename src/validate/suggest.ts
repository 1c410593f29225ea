import { distance } from "fastest-levenshtein";

/** Returns the few candidates that a mistyped word most likely means, nearest first. */
export function nearest(word: string, candidates: Iterable<string>, count = 3): string[] {
  const wanted = word.toLowerCase().slice(0, 100);
  const maxEdits = Math.max(2, Math.ceil(wanted.length / 3));
  return [...candidates]
    .map((candidate) => ({ candidate, edits: typoDistance(wanted, candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= maxEdits && edits < wanted.length)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/**
 * Returns the Levenshtein distance, except that a part of the candidate counts as at most 1.5
 * edits: worse than one typo, and better than two.
 */
function typoDistance(word: string, candidate: string): number {
  const edits = distance(word, candidate);
  return word.length >= 3 && candidate.includes(word) ? Math.min(edits, 1.5) : edits;
}

/** Returns a sentence that suggests the nearest choice, or lists all choices if none is near. */
export function suggestChoice(word: string, choices: readonly string[]): string {
  const [guess] = nearest(word, choices, 1);
  return guess ? `Did you mean ${quote(guess)}?` : `Use ${orList(choices)}.`;
}

export function orList(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}

const MAX_QUOTE_LENGTH = 60;

/** Formats any value as one short line for a message. */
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
