/** A table whose first column is text and whose others are figures, padded to read in a terminal. */
export function table(header: string[], rows: string[][]): string {
  const widths = header.map((title, i) =>
    Math.max(3, title.length, ...rows.map((r) => r[i].length)),
  );
  const pad = (cell: string, i: number) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  const rule = widths.map((width, i) => (i ? `${"-".repeat(width - 1)}:` : "-".repeat(width)));
  return [header, rule, ...rows].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}

/** Tenths below 100, where they matter. A dash stands for what was not measured. */
export function figure(value: number | undefined, unit = ""): string {
  if (value === undefined) return "–";
  const digits = value < 100 ? 1 : 0;
  const format = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return value.toLocaleString("en", format) + unit;
}
