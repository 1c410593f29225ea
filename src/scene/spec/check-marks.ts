import type { MarkModule } from "../../marks/mark.ts";
import type { Mark } from "../../marks/registry.ts";
import { moduleOf, nameOfMark } from "../../marks/registry.ts";
import { atPath, check } from "../../validate/schema.ts";

export interface CheckedMark {
  name: string;
  /** The path says where the mark is in the scene. */
  path: string;
  module: MarkModule;
  options: unknown;
}

/** Checks every mark before any of them loads data, so that a mistake is reported at once. */
export async function checkMarks(marks: Mark[]): Promise<CheckedMark[]> {
  const modules = await Promise.all(marks.map(moduleOf));
  const checked: CheckedMark[] = [];
  for (const [i, mark] of marks.entries()) {
    const [path, module] = [`marks[${i}]`, modules[i]];
    checked.push({
      name: nameOfMark(mark),
      path,
      module,
      options: await atPath(path, () => check(module.schema, mark, "")),
    });
  }
  return checked;
}
