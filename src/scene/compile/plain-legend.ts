import type { CompiledMark } from "../../layers/draw-order.ts";
import type { Layer, PaintedLayer } from "../../layers/layer.ts";
import { isGeography } from "../../marks/registry.ts";
import type { Color, Colors } from "../../scales/color.ts";
import { isVisible, NO_COLOR } from "../../scales/color.ts";
import type { Legend, SwatchLegend } from "../../scales/legend.ts";
import type { SymbolName } from "../../scales/symbol-shapes.ts";
import { ARROW, SPIKE, SYMBOL_NAMES } from "../../scales/symbol-shapes.ts";
import type { CheckedMark } from "../spec/check-marks.ts";
import type { Scene } from "../spec/schema.ts";

const SHAPES: Record<string, number> = { spike: SPIKE, vector: ARROW };

/**
 * Returns the legend that names the marks of one colour. Those that ask for it are always listed. The
 * scene's other named sources are listed if the picture has some other data to tell them from.
 */
export function plainLegend(
  checked: CheckedMark[],
  compiled: CompiledMark[],
  { data = {} }: Scene,
  others: Legend[],
): Legend[] {
  const entries = checked.flatMap(({ name, options }, i) => {
    const { data: source, legend, fill, stroke, symbol } = options as Record<string, unknown>;
    const key = Object.keys(data).find((each) => each === source);
    const text = typeof legend === "string" ? legend : key;
    const isAsked = legend !== undefined;
    if (!text || legend === false || (!isAsked && (fill ?? stroke) !== undefined)) return [];
    // One swatch cannot stand for a source that several marks draw.
    if (!isAsked && checked.some((other, j) => j !== i && drawsSource(other, key))) return [];
    const swatch = swatchOf(compiled[i].layers, name);
    const shape = SYMBOL_NAMES.indexOf(symbol as SymbolName);
    return swatch
      ? [{ isAsked, key, item: { text, ...swatch, ...(shape >= 0 && { shape }) } }]
      : [];
  });
  const keys = new Set(entries.map(({ item }) => item.text));
  const isAmbiguous = keys.size > 1 || others.some(({ kind }) => kind !== "sizes");
  const items = entries.filter(({ isAsked }) => isAsked || isAmbiguous).map(({ item }) => item);
  const distinct = items.filter(
    (item, i) => items.findIndex(({ text }) => text === item.text) === i,
  );
  return distinct.length > 0 ? [{ kind: "swatches", label: "", items: distinct }] : [];
}

function drawsSource({ name, options }: CheckedMark, key?: string): boolean {
  return name !== "text" && (options as Record<string, unknown>).data === key;
}

function swatchOf(
  layers: Layer[],
  markName: string,
): Omit<SwatchLegend["items"][number], "text"> | undefined {
  const layer = layers.find((each): each is PaintedLayer => "fill" in each && "stroke" in each);
  if (!layer) return undefined;
  const isLine = ["line", "arc"].includes(markName);
  // A table of places colours only those that have rows.
  const hasRow = (feature: number): boolean =>
    !isGeography(markName) || layer.features?.datumOf?.(feature) !== undefined;
  const [fill, stroke] = [layer.fill, layer.stroke].map((colors) => soleColor(colors, hasRow));
  if (fill === undefined || stroke === undefined) return undefined;
  const [shape, isRound] = [SHAPES[markName], layer.kind === "symbol"];
  if (isVisible(fill) && !isLine) return { color: fill, shape, isRound };
  return isVisible(stroke) ? { color: stroke, shape, isStroked: true } : undefined;
}

/** Returns the one colour that the visible features have, or undefined if they have several. */
function soleColor(colors: Colors, isCounted: (feature: number) => boolean): Color | undefined {
  if (typeof colors === "number") return colors;
  const shown = colors.filter((color, feature) => isVisible(color) && isCounted(feature));
  return shown.every((color) => color === shown[0]) ? (shown[0] ?? NO_COLOR) : undefined;
}
