/** Normalizes a name by removing case, accents, punctuation, spacing and "the". */
export function foldName(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/([a-z])\p{M}+/giu, "$1")
    .toLowerCase()
    .replaceAll("&", " and ")
    .replace(/\bst\b(?=.)/g, "saint")
    .replace(/\bthe\b/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}
