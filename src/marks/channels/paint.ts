import { clamp } from "../../geo/sphere/vector.ts";
import type { Paint } from "../../layers/layer.ts";
import { type Colors, colorAt, fade, NO_COLOR, parseColor } from "../../scales/color.ts";
import type { Scales } from "../../scales/scales.ts";
import type { Encoding } from "./encoding.ts";
import { dashOf, type StyleOptions } from "./options.ts";

/** A styling holds a mark's options, the columns that they name, and the scales for those. */
export interface Styling {
  options: StyleOptions;
  encoding?: Encoding;
  scales?: Scales;
}

/** Returns a mark's paint. `defaults` supplies whatever its options leave out. */
export function paintOf(styling: Styling, defaults: Partial<Paint>): Paint {
  const { options, encoding } = styling;
  const { fill = NO_COLOR, stroke = NO_COLOR, strokeWidthPx = 1 } = defaults;
  const paint: Paint = {
    fill: colorsOf(styling, "fill", fill),
    stroke: colorsOf(styling, "stroke", stroke),
    strokeWidthPx: typeof options.strokeWidth === "number" ? options.strokeWidth : strokeWidthPx,
  };
  if (options.strokeDasharray !== undefined) {
    const dash = dashOf(options.strokeDasharray);
    paint.dashPx = [0, 1, 2, 3].map((i) => dash[i % dash.length]);
  }
  const widths = encoding?.strokeWidth;
  if (!widths || widths.type === "text") return paint;
  return withWidths(
    paint,
    new Float32Array(widths.values).map((px) => clamp(px || 0, 0, 100)),
  );
}

export function withWidths(paint: Paint, strokeWidthsPx: Float32Array): Paint {
  return {
    ...paint,
    strokeWidthsPx,
    strokeWidthPx: strokeWidthsPx.reduce((a, b) => Math.max(a, b), 0),
  };
}

/**
 * Returns the fill or stroke colours, with opacity applied. They come from a column, the mark's
 * constant or the fallback.
 */
export function colorsOf(
  { options, encoding = {}, scales }: Styling,
  part: "fill" | "stroke",
  fallback: Colors,
): Colors {
  const [given, column] = [options[part], encoding[part]];
  let colors =
    (column && scales?.color?.apply(column)) ??
    (typeof given === "string" ? parseColor(given) : undefined) ??
    fallback;
  for (const name of [`${part}Opacity`, "opacity"] as const) {
    const [constant, opacityColumn, before] = [options[name], encoding[name], colors];
    const opacities = opacityColumn && scales?.opacity?.apply(opacityColumn);
    if (opacities)
      colors = new Uint32Array(opacities.length).map((_, i) =>
        fade(colorAt(before, i), clamp(opacities[i] || 0, 0, 1)),
      );
    else if (typeof constant === "number") colors = fade(before, constant);
  }
  return colors;
}

/** Returns a copy of the paint in which the features that are not kept are invisible. */
export function keepOnly(paint: Paint, isKept: Uint8Array | undefined): Paint {
  if (!isKept) return paint;
  const kept = (colors: Colors): Uint32Array =>
    new Uint32Array(isKept).map((keep, i) => (keep ? colorAt(colors, i) : NO_COLOR));
  const widths = new Float32Array(isKept).map(
    (keep, i) => keep * (paint.strokeWidthsPx?.[i] ?? paint.strokeWidthPx),
  );
  return withWidths({ ...paint, fill: kept(paint.fill), stroke: kept(paint.stroke) }, widths);
}
