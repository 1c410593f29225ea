import { RADIANS } from "../geo/sphere/vector.ts";

/**
 * The outline of a symbol, as the part of it between two of its mirror lines: two segments that
 * start on the line straight up. The shader and the SVG both unfold it from here. Lengths are for
 * a radius of 1, with y up, and give the sizes that d3-shape's symbols have.
 *
 *          top ●──● corner
 *              │  │
 *              │  ● end        a cross, with `folds` 4
 *              │ ╱
 *              ╳
 */
export interface SymbolShape {
  /** How many times it repeats in a turn, or 0 for a circle. */
  folds: number;
  top: number;
  corner: [number, number];
  end: [number, number];
  turnDeg?: number;
  /** `open` has no inside. A `spike` is as wide, in pixels, whatever its size. */
  kind?: "open" | "spike";
}

const SIDE = Math.sqrt(Math.PI);

/** A regular polygon or a star, with a tip at the top. `inner` is the radius between two tips. */
function star(
  folds: number,
  outer: number,
  inner = outer * Math.cos(Math.PI / folds),
): SymbolShape {
  const end: [number, number] = [
    inner * Math.sin(Math.PI / folds),
    inner * Math.cos(Math.PI / folds),
  ];
  return { folds, top: outer, corner: end, end };
}

/** Bars from the middle, each as long as it is wide. */
function arms(folds: number, width: number): SymbolShape {
  const base = width / 2 / Math.tan(Math.PI / folds);
  return { folds, top: base + width, corner: [width / 2, base + width], end: [width / 2, base] };
}

function rays(folds: number, length: number): SymbolShape {
  return { ...star(folds, length, 0), kind: "open" };
}

const SYMBOLS = {
  circle: { folds: 0, top: 1, corner: [0, 1], end: [0, 1] },
  cross: arms(4, SIDE / Math.sqrt(5)),
  diamond: star(2, 0.9306 * SIDE, 0.5373 * SIDE),
  square: { ...star(4, SIDE / Math.SQRT2), turnDeg: 45 },
  star: star(5, 0.9438 * SIDE, 0.3605 * SIDE),
  triangle: star(3, 0.8774 * SIDE),
  wye: { ...arms(3, 0.5397 * SIDE), turnDeg: 180 },
  plus: rays(4, 0.845 * SIDE),
  times: { ...rays(4, 0.845 * SIDE), turnDeg: 45 },
  triangle2: star(3, 0.6824 * SIDE),
  asterisk: rays(6, 0.602 * SIDE),
  square2: { ...star(4, 0.6266 * SIDE), turnDeg: 45 },
  diamond2: star(4, 0.6263 * SIDE),
  hexagon: star(6, 2 / Math.sqrt(3)),
} satisfies Record<string, SymbolShape>;

export type SymbolName = keyof typeof SYMBOLS;

export const SYMBOL_NAMES = Object.keys(SYMBOLS) as SymbolName[];

/** A layer knows a shape by its place in this list. */
export const SYMBOL_SHAPES: SymbolShape[] = [
  ...Object.values<SymbolShape>(SYMBOLS),
  { folds: 1, top: 1, corner: [3, 0], end: [0, 0], kind: "spike" },
  { folds: 1, top: -0.5, corner: [0, 0.5], end: [0.2, 0.3], kind: "open" },
];

export const [CIRCLE, SPIKE, ARROW] = [0, SYMBOL_NAMES.length, SYMBOL_NAMES.length + 1];

/** No shape reaches further from its point than this many radii, or a spike's width. */
export const MAX_EXTENT_RADII = 1.7;

/** A shape's outline in the frame, turned clockwise: a ring, or if it is open some lines. */
export function shapeOutline(
  shape: SymbolShape,
  [x, y]: readonly number[],
  sizePx: number,
  angleDeg: number,
): number[][] {
  const { folds, top, corner, end, turnDeg = 0, kind } = shape;
  const half = (fold: number, side: number): number[][] => {
    const angleRad = (angleDeg + turnDeg + (360 * fold) / folds) * RADIANS;
    const [sine, cosine] = [Math.sin(angleRad), Math.cos(angleRad)];
    return [[0, top], corner, end].map(([u, v]) => {
      const [right, up] = [side * u * (kind === "spike" ? 1 : sizePx), v * sizePx];
      return [x + right * cosine + up * sine, y + right * sine - up * cosine];
    });
  };
  const each = Array.from({ length: folds }, (_, fold) =>
    [...half(fold, -1).reverse(), ...half(fold, 1).slice(1)].flat(),
  );
  return kind === "open" ? each : [each.flat()];
}
