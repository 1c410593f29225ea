/** In the order that settles a tie: a comma is the likeliest to be part of a value. */
const SEPARATORS = ["\t", ";", "|", ","];

/** The separator that parts the most rows into the same number of cells, and that share of rows. */
export function findSeparator(sample: string): { separator: string; share: number } {
  // What is in quotes is one value, whichever the separator is.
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
