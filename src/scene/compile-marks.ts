import { check, within } from "../input/schema.ts";
import type { Layer } from "../marks/layer.ts";
import type { MarkContext, MarkModule, Plan } from "../marks/mark.ts";
import { type Mark, moduleOf, nameOfMark } from "../marks/registry.ts";
import type { Legend } from "../scales/legend.ts";
import type { Theme } from "../scales/themes.ts";
import type { Scene } from "./schema.ts";

export interface CheckedMark {
  name: string;
  /** Where it is in the scene. */
  path: string;
  module: MarkModule;
  options: unknown;
}

export interface CompiledMark {
  name: string;
  layers: Layer[];
}

/** Every mark is checked before any loads its data, so that a slip is found at once. */
export async function checkMarks(marks: Mark[]): Promise<CheckedMark[]> {
  const modules = await Promise.all(marks.map(moduleOf));
  const checked: CheckedMark[] = [];
  for (const [i, mark] of marks.entries()) {
    const [path, module] = [`marks[${i}]`, modules[i]];
    checked.push({
      name: nameOfMark(mark),
      path,
      module,
      options: await within(path, () => check(module.schema, mark, "")),
    });
  }
  return checked;
}

/** Plans each mark, makes the scales that they share, and then their layers. */
export async function compileMarks(
  checked: CheckedMark[],
  contextAt: (path: string) => MarkContext,
  scene: Scene,
  theme: Theme,
): Promise<{ marks: CompiledMark[]; legends: Legend[] }> {
  const plans: Plan[] = [];
  for (const { path, module, options } of checked)
    plans.push(await within(path, () => module.plan(options, contextAt(path))));

  const uses = plans.flatMap((plan) => plan.uses ?? []);
  // A globe without data downloads no scale.
  const scaling = uses.length > 0 ? await import("../scales/scales.ts") : undefined;
  const scales = (await scaling?.createScales(uses, scene, theme)) ?? {};
  const marks: CompiledMark[] = [];
  for (const [i, { name, path }] of checked.entries())
    marks.push({ name, layers: await within(path, () => plans[i].layers(scales)) });
  return { marks, legends: scaling?.legendsOf(scales) ?? [] };
}
