import { quote } from "../../validate/suggest.ts";
import { Tally } from "../problems.ts";
import type { Column } from "../table.ts";
import type { Annotation } from "./annotations.ts";

/** This class gathers what is uncertain in all of a table's columns, so that each cause is reported once. */
export class Remarks {
  private readonly annotated = new Map<Annotation, Tally>();
  private readonly doubts = new Map<string, { doubt: string; others: Tally }>();

  addCell(rule: Annotation, describe: () => string): void {
    const tally = this.annotated.get(rule) ?? new Tally();
    this.annotated.set(rule, tally);
    tally.add(describe);
  }

  addColumn(column: Column): void {
    if (column.type !== "text" || !column.doubt) return;
    // Doubts that end with the same advice have the same cause.
    const cause = column.doubt.split(/[.:] /).at(-1) as string;
    const first = this.doubts.get(cause);
    if (first) first.others.add(() => quote(column.name));
    else this.doubts.set(cause, { doubt: column.doubt, others: new Tally() });
  }

  notes(): string[] {
    return [
      ...[...this.doubts.values()].map(({ doubt, others }) =>
        [doubt, ...others.notes("more column", "is like it", "are like it")].join(" "),
      ),
      ...[...this.annotated].flatMap(([{ report }, tally]) =>
        report ? tally.notes("cell", ...report) : [],
      ),
    ];
  }
}
