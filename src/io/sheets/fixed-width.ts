/** Returns whether a line is a row of dashes, as database shells print under the column names. */
export function isRuler(line: string): boolean {
  return /^[\s+|]*[-=]{3}[-=\s+|]*$/.test(line);
}

/** Returns the offsets where columns start, if the lines have gaps that run all the way down. */
export function findColumnStarts(lines: string[]): number[] | undefined {
  const filled = lines.filter((line) => line.trim() !== "" && !isRuler(line));
  // A title or a note has no wide gap, and its text would hide the gaps of the table.
  const first = filled.findIndex((line) => /\S {2,}\S/.test(line));
  const last = filled.findLastIndex((line) => /\S {2,}\S/.test(line));
  if (first < 0 || filled.length < 2) return undefined;
  const wide = filled.slice(first, last + 1);
  const candidates = [
    filled,
    filled.slice(Math.max(0, first - 1)),
    filled.slice(first),
    wide,
  ].filter((each) => each.length > 1);
  const [best] = candidates.map(startsOf).sort((a, b) => b.length - a.length);
  return best.length > 1 ? best : undefined;
}

function startsOf(lines: string[]): number[] {
  const width = Math.max(...lines.map((line) => line.length));
  const isUsed = (some: string[], at: number): boolean =>
    some.some((line) => (line[at] ?? " ") !== " ");
  const blocks: [number, number][] = [];
  for (let at = 0; at < width; at++) {
    if (!isUsed(lines, at)) continue;
    if (blocks.at(-1)?.[1] === at) blocks[blocks.length - 1][1]++;
    else blocks.push([at, at + 1]);
  }
  // A single space that lines up separates two columns only if both have a name and values.
  const hasNameAndValues = ([from, to]: [number, number]): boolean =>
    lines[0].slice(from, to).trim() !== "" &&
    lines.slice(1).some((line) => line.slice(from, to).trim() !== "");
  const starts = blocks.filter(
    (block, i) =>
      i > 0 &&
      (block[0] - blocks[i - 1][1] > 1 ||
        (hasNameAndValues(block) && hasNameAndValues(blocks[i - 1]))),
  );
  // Values below the sample may be longer, so the gap goes to the column whose edge is ragged.
  const cuts = starts.map(([from]) => {
    const isLeftAligned =
      lines.every((line) => line[from] !== " " || line.slice(from, from + 3).trim() === "") &&
      isUsed(lines.slice(0, 1), from);
    const before = blocks.findLast(([, to]) => to < from) as [number, number];
    return isLeftAligned ? from : before[1] + 1;
  });
  return [0, ...cuts];
}

export function cutLine(line: string, starts: number[]): string[] {
  return starts.map((start, i) => line.slice(start, starts[i + 1]));
}
