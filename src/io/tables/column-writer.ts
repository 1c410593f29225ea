import { quote } from "../../validate/suggest.ts";
import type { Column } from "../table.ts";
import type { Annotation } from "./annotations.ts";
import { findAnnotated } from "./annotations.ts";
import type { ParsePlan } from "./parse-plan.ts";
import { TextPacker } from "./text-packer.ts";

export function parseCell({ parse }: { parse(text: string): number }, cell: unknown): number {
  return typeof cell === "string" ? parse(cell) : Number(cell);
}

/** A writer builds one column from its cells. */
export interface ColumnWriter {
  isText: boolean;
  set(row: number, cell: unknown): void;
  finish(): Column;
}

export function writerOf(
  name: string,
  rowCount: number,
  plan: ParsePlan,
  onAnnotated: (rule: Annotation, cell: string, row: number) => void,
): ColumnWriter {
  if (plan.type === "text") {
    const packer = new TextPacker(rowCount);
    return {
      isText: true,
      set: (row, cell) => packer.set(row, textOf(cell)),
      finish: () =>
        packer.finish(name, plan.doubt && `Column ${quote(name)} is read as text: ${plan.doubt}`),
    };
  }
  const values = new Float64Array(rowCount).fill(NaN);
  /** This becomes empty once a number has another sign than the first, or none. */
  let sign: string | undefined;
  return {
    isText: false,
    set(row, cell) {
      values[row] = parseCell(plan, cell);
      if (sign !== "") {
        const [own = ""] = /[%\p{Sc}]/u.exec(String(cell)) ?? [];
        sign = own === (sign ?? own) ? own : "";
      }
      if (typeof cell !== "string" || !Number.isNaN(values[row])) return;
      const annotated = findAnnotated(cell);
      if (!annotated) return;
      values[row] = plan.parse(annotated.number);
      onAnnotated(annotated.rule, cell, row);
    },
    finish: () => ({ name, type: plan.type, values, ...(sign && { sign }) }),
  };
}

export function textOf(cell: unknown): string {
  if (typeof cell !== "object" || cell === null) return String(cell ?? "");
  if (cell instanceof Date) return cell.toJSON() ?? "";
  try {
    return JSON.stringify(cell, (_, value) => (typeof value === "bigint" ? String(value) : value));
  } catch {
    return String(cell);
  }
}
