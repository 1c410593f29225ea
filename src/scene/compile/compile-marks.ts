import { isDeepEqual } from "../../arrays/equal.ts";
import type { Source } from "../../io/source.ts";
import type { CompiledMark } from "../../layers/draw-order.ts";
import { isSqlChannel } from "../../marks/channels/options.ts";
import type { Data, MarkContext, Plan } from "../../marks/mark.ts";
import type { Legend } from "../../scales/legend.ts";
import type { Theme } from "../../scales/themes.ts";
import { atPath } from "../../validate/schema.ts";
import type { ViewOptions } from "../../view/options.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import type { Scene } from "../spec/schema.ts";

/** A panel is one picture of the world. */
export interface CompiledPanel {
  marks: CompiledMark[];
  /** Only a facet has a label. */
  label?: string;
  /** These options say how a facet's view differs from the scene's. */
  view?: ViewOptions;
}

/** A facet is a panel before compilation. Facets that share `contextAt` share their marks. */
export interface Facet extends Omit<CompiledPanel, "marks"> {
  contextAt(path: string): MarkContext;
}

/** Returns the keys of a mark's options that hold SQL for the scene to evaluate. */
export function sqlKeysOf({ options, module }: CheckedMark): string[] {
  return Object.entries(options as object).flatMap(([key, given]) =>
    isSqlChannel(key, given) && !module.ownChannels?.includes(key) ? [key] : [],
  );
}

/**
 * The memo records what each mark was planned from, by its path. When only parameters change, most
 * plans can be reused.
 */
export type Memo = Map<string, MemoEntry>;

interface MemoEntry {
  options: unknown;
  loads: [Source, Data][];
  plan: Plan;
}

/**
 * Plans each mark of each panel, creates the scales that they share, and then builds their layers.
 */
export async function compileMarks(
  checked: CheckedMark[],
  facets: Facet[],
  scene: Scene,
  theme: Theme,
  previous?: Memo,
): Promise<{ panels: CompiledPanel[]; legends: Legend[]; memo: Memo }> {
  const memo: Memo = new Map();
  const plans = new Map(facets.map(({ contextAt }) => [contextAt, [] as Plan[]]));
  for (const [contextAt, panelPlans] of plans) {
    for (const mark of checked) {
      const planned = await atPath(mark.path, () =>
        planMark(mark, contextAt(mark.path), previous?.get(mark.path)),
      );
      memo.set(mark.path, planned);
      panelPlans.push(planned.plan);
    }
  }

  const uses = [...plans.values()].flat().flatMap((plan) => plan.uses ?? []);
  // A globe without data downloads no scale.
  const scaling = uses.length > 0 ? await import("../../scales/scales.ts") : undefined;
  const scales = (await scaling?.createScales(uses, scene, theme)) ?? {};
  const compiled = new Map<Facet["contextAt"], CompiledMark[]>();
  for (const [contextAt, panelPlans] of plans) {
    const marks: CompiledMark[] = [];
    for (const [i, { name, path }] of checked.entries())
      marks.push({ name, layers: await atPath(path, () => panelPlans[i].layers(scales)) });
    compiled.set(contextAt, marks);
  }
  return {
    panels: facets.map(({ contextAt, ...panel }) => ({
      ...panel,
      marks: compiled.get(contextAt) ?? [],
    })),
    legends: scaling?.legendsOf(scales) ?? [],
    memo,
  };
}

async function planMark(
  { module, options }: CheckedMark,
  context: MarkContext,
  previous?: MemoEntry,
): Promise<MemoEntry> {
  let isCurrent = previous && isDeepEqual(previous.options, options);
  for (const [source, data] of previous?.loads ?? [])
    isCurrent &&= (await context.load(source)) === data;
  if (previous && isCurrent) return previous;

  const loads: MemoEntry["loads"] = [];
  const load = async (source: Source): Promise<Data> => {
    const data = await context.load(source);
    loads.push([source, data]);
    return data;
  };
  return { options, loads, plan: await module.plan(options, { ...context, load }) };
}
