import type { LonLat } from "../../geo/sphere/vector.ts";
import { takeRows } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import { type Column, rowNumber } from "../../io/table.ts";
import { hexOf } from "../../scales/color.ts";
import type { MarkContext } from "../mark.ts";
import type { KeptPoints } from "./summary.ts";

// The marks that are built on a Delaunay triangulation share these functions.

/**
 * Returns each distinct position with its first row. It warns of duplicates if `context` is given.
 */
export function distinctPoints(
  { data, rows, positionOf }: KeptPoints,
  context?: MarkContext,
): { positions: LonLat[]; rows: number[] } {
  const firstPoints = new Map<string, number>();
  const duplicates = new Tally();
  rows.forEach((row, point) => {
    const key = positionOf(point)
      .map((degrees) => degrees.toFixed(5))
      .join();
    if (firstPoints.has(key)) duplicates.add(() => `row ${rowNumber(data.table, row)}`);
    else firstPoints.set(key, point);
  });
  for (const note of duplicates.notes(
    "row",
    "is where an earlier one is, and has no cell",
    "are where earlier ones are, and have no cells",
  ))
    context?.warn(`${data.name}: ${note}`);
  const points = [...firstPoints.values()];
  return { positions: points.map(positionOf), rows: points.map((point) => rows[point]) };
}

export function columnsAt({ data }: KeptPoints, rows: number[]): Column[] {
  return data.table.columns.map((column) => takeRows(column, rows));
}

/** Adds a default stroke to a mark's options, unless they ask for a fill. */
export function outlined<Options extends { fill?: unknown; stroke?: unknown }>(
  options: Options,
  { theme }: MarkContext,
): Options {
  return options.fill === undefined
    ? {
        stroke: hexOf(theme.text),
        strokeWidth: options.stroke === undefined ? 0.6 : 1.5,
        ...options,
      }
    : options;
}
