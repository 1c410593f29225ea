import { createCache } from "../../arrays/cache.ts";
import { isDeepEqual } from "../../arrays/equal.ts";
import { MIN_STEP } from "../../geo/lod/scale-steps.ts";
import type { Source } from "../../io/source.ts";
import type { CompiledMark } from "../../layers/draw-order.ts";
import type { Furniture } from "../../layers/furniture.ts";
import type { Layer } from "../../layers/layer.ts";
import { isSqlChannel } from "../../marks/channels/options.ts";
import type { Data, MarkContext, Plan } from "../../marks/mark.ts";
import { isGeography } from "../../marks/registry.ts";
import type { Legend } from "../../scales/legend.ts";
import type { Scales } from "../../scales/scales.ts";
import type { Theme } from "../../scales/themes.ts";
import { atPath } from "../../validate/schema.ts";
import type { ViewOptions } from "../../view/options.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import type { Scene } from "../spec/schema.ts";
import { drawsData } from "./arrange-marks.ts";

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
 * The memo records what each mark was planned from, by its path and name. When a scene is edited, most
 * plans can be reused.
 */
export type Memo = Map<string, MemoEntry>;

interface MemoEntry {
  options: unknown;
  /** These are the parts of the context that the plan was made in. */
  context: unknown[];
  loads: [Source, Data][];
  plan: Plan;
}

export interface CompiledMarks {
  /** There is one panel, or one for each facet. */
  panels: CompiledPanel[];
  legends: Legend[];
  furniture: Furniture[];
  memo: Memo;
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
): Promise<CompiledMarks> {
  const memo: Memo = new Map();
  const plans = new Map(facets.map(({ contextAt }) => [contextAt, [] as Plan[]]));
  for (const [contextAt, panelPlans] of plans) {
    for (const mark of checked) {
      const key = `${mark.path} ${mark.name}`;
      const planned = await atPath(mark.path, () =>
        planMark(mark, contextAt(mark.path), previous?.get(key)),
      );
      memo.set(key, planned);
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
    for (const [i, mark] of checked.entries())
      marks.push(await atPath(mark.path, () => compileMark(mark, panelPlans[i], scales)));
    compiled.set(contextAt, marks);
  }
  const [firstPlans] = plans.values();
  const [firstMarks] = compiled.values();
  const legends = [
    ...(scaling?.legendsOf(scales) ?? []),
    ...firstPlans.flatMap(({ legend }) => legend ?? []),
  ];
  if (checked.some(drawsData))
    legends.push(
      ...(await import("./plain-legend.ts")).plainLegend(checked, firstMarks, scene, legends),
    );
  return {
    panels: facets.map(({ contextAt, ...panel }) => ({
      ...panel,
      marks: compiled.get(contextAt)?.filter((_, i) => !firstPlans[i].furniture) ?? [],
    })),
    legends,
    furniture: firstPlans.flatMap(({ furniture }) => furniture ?? []),
    memo,
  };
}

async function compileMark(mark: CheckedMark, plan: Plan, scales: Scales): Promise<CompiledMark> {
  const { name } = mark;
  const layers = await plan.layers(scales);
  const showsData = drawsData(mark) || !!plan.uses?.length || !!plan.legend;
  const compiled = { name, isGeography: isGeography(name), showsData, credit: plan.credit };
  if (typeof layers !== "function") return { ...compiled, layers };
  const cache = createCache<Layer[]>();
  const layersAt = (step: number): Layer[] => cache(step, () => layers(step));
  return { ...compiled, layers: layersAt(MIN_STEP), layersAt };
}

async function planMark(
  { module, options }: CheckedMark,
  context: MarkContext,
  previous?: MemoEntry,
): Promise<MemoEntry> {
  const { surroundings, theme, map, language } = context;
  const parts = [surroundings, theme, language, map];
  let isCurrent = previous && isDeepEqual([previous.options, previous.context], [options, parts]);
  for (const [source, data] of previous?.loads ?? [])
    isCurrent &&= (await context.load(source)) === data;
  if (previous && isCurrent) return previous;

  const loads: MemoEntry["loads"] = [];
  const load = async (source: Source): Promise<Data> => {
    const data = await context.load(source);
    loads.push([source, data]);
    return data;
  };
  return { options, context: parts, loads, plan: await module.plan(options, { ...context, load }) };
}
