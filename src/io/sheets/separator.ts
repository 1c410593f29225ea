/** The order breaks ties. The comma is last because it is the most likely to be part of a value. */
const SEPARATORS = ["\t", ";", "|", ","];

/**
 * Returns the separator that splits the most rows into the same number of cells, and the fraction
 * of rows that it splits so.
 */
export function findSeparator(sample: string): { separator: string; share: number } {
  // Quoted text is one value, whatever the separator is.
  const lines = sample.replace(/(?<=^|[\t;|,] ?)"(?:[^"]|"")*"/gm, "value").split("\n");
  const scores = SEPARATORS.map((separator) => {
    const rows = lines
      .map((line) => line.split(separator))
      .filter((cells) => cells.join("").trim() !== "");
    const counts = new Map<number, number>();
    for (const { length } of rows)
      if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    return { separator, share: Math.max(0, ...counts.values()) / (rows.length || 1) };
  });
  return scores.reduce((best, score) =>
    score.share > best.share || best.share === 0 ? score : best,
  );
}
