import { keysOfColumn } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import type { Table } from "../../io/table.ts";
import { valueAt } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import type { Match } from "./match.ts";
import { describeCell } from "./match.ts";

const MAX_LOSSES_LISTED = 20;

/**
 * Reports the rows that match no place. Each name is listed once. Those with a value come first, as
 * they are the real losses, and aggregates are counted apart.
 */
export function unmatchedNotes(table: Table, match: Match, kind: string): string[] {
  const { names: column = match.column, features, isAggregate, isAmbiguous } = match;
  const keys = keysOfColumn(column);
  const numbers = table.columns.filter(
    (other) => other.type === "number" && other !== match.column,
  );
  const hasValue = (row: number): boolean => numbers.some((other) => valueAt(other, row) !== null);
  const [lost, totals] = [0, 1].map(() => new Map<number, number>());
  let lostCount = 0;
  features.forEach((feature, row) => {
    if (feature >= 0 || isAmbiguous?.[row]) return;
    const firstRows = isAggregate?.[row] ? totals : lost;
    if (firstRows === lost) lostCount++;
    if (!firstRows.has(keys[row])) firstRows.set(keys[row], row);
  });

  const losses = new Tally(MAX_LOSSES_LISTED);
  for (const row of [...lost.values()].sort((a, b) => Number(hasValue(b)) - Number(hasValue(a))))
    losses.add(() =>
      describeCell(table, valueAt(column, row) === null ? match.column : column, row),
    );
  const aggregates = new Tally(3);
  for (const row of totals.values()) aggregates.add(() => quote(valueAt(column, row)));
  return [
    ...losses.notes(
      lostCount === lost.size ? "row" : "name",
      `matches no ${kind}`,
      `match no ${kind}`,
    ),
    ...aggregates.notes("aggregate", "is left out", "are left out"),
  ];
}
