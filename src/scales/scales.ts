import type { Column } from "../io/table.ts";
import { atPath } from "../validate/schema.ts";
import { colorScale } from "./color-scale.ts";
import type { Legend, Subtitle } from "./legend.ts";
import { subtitleText } from "./legend.ts";
import { numberScale } from "./number-scale.ts";
import type { ScaleName, ScaleOptions } from "./options.ts";
import type { Scale } from "./scale.ts";
import { symbolScale } from "./symbol-scale.ts";
import { CIRCLE, SPIKE } from "./symbol-shapes.ts";
import type { Theme } from "./themes.ts";

/** A scene has a scale if any mark puts a column on it, and all marks share it. */
export interface Scales {
  color?: Scale<Uint32Array>;
  r?: Scale<Float32Array>;
  length?: Scale<Float32Array>;
  opacity?: Scale<Float32Array>;
  symbol?: Scale<Uint8Array>;
}

/** This records a column that a mark puts on a scale. */
export interface ScaleUse {
  scale: ScaleName;
  column: Column;
  /** The legend shows this shape, which is the one that the mark draws. */
  shape?: number;
  isStroked?: boolean;
  subtitle?: Subtitle;
}

export async function createScales(
  uses: ScaleUse[],
  options: Partial<Record<ScaleName, ScaleOptions>>,
  theme: Theme,
): Promise<Scales> {
  const create = async <Output>(
    name: ScaleName,
    make: (options: ScaleOptions, columns: Column[], first: ScaleUse) => Scale<Output>,
  ) => {
    const scaleUses = uses.filter(({ scale }) => scale === name);
    if (scaleUses.length === 0) return undefined;
    const scale = await atPath(name, () =>
      make(
        options[name] ?? {},
        scaleUses.map(({ column }) => column),
        scaleUses[0],
      ),
    );
    const subtitles = scaleUses.flatMap(({ subtitle, column }) => [
      subtitle ?? [],
      options[name]?.label ? yearInName(column, options[name].label) : [],
    ]);
    if (scale.legend) scale.legend.subtitle = subtitleText(subtitles.flat());
    return options[name]?.legend === false ? { apply: scale.apply } : scale;
  };
  return {
    color: await create("color", (given, columns) => colorScale(given, columns, theme)),
    r: await create("r", (given, columns) => numberScale("r", given, columns, CIRCLE)),
    length: await create("length", (given, columns, { shape = SPIKE }) =>
      numberScale("length", given, columns, shape),
    ),
    opacity: await create("opacity", (given, columns) =>
      numberScale("opacity", given, columns, CIRCLE),
    ),
    symbol: await create("symbol", (given, columns, { isStroked = false }) =>
      symbolScale(given, columns, isStroked),
    ),
  };
}

/**
 * Returns the legends. Call it after the scales have been applied. Colours and symbols with the
 * same classes share one legend.
 */
export function legendsOf({ color, r, length, symbol }: Scales): Legend[] {
  let [colors, symbols] = [color?.legend, symbol?.legend];
  if (colors?.kind === "swatches" && symbols?.kind === "swatches") {
    const { items } = colors;
    if (symbols.items.every(({ text }, i) => text === items[i]?.text)) {
      const shapes = symbols.items;
      colors = { ...colors, items: items.map((item, i) => ({ ...shapes[i], ...item })) };
      symbols = undefined;
    }
  }
  return [colors, symbols, r?.legend, length?.legend].filter((legend) => legend !== undefined);
}

/** A label takes the place of a column's name. If that name is a year, the subtitle keeps it. */
function yearInName({ name }: Column, label: string): Subtitle[] {
  const [year] = /^[12]\d{3}\b/.exec(name) ?? [];
  return year && !label.includes(year)
    ? [{ series: [], times: [{ order: Number(year), text: year }] }]
    : [];
}
