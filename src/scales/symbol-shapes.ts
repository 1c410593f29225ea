import { RADIANS } from "../geo/sphere/vector.ts";

/**
 * A symbol's outline is stored as the part between two of its mirror lines: two segments that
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
  /** The shape repeats this many times in a full turn. A circle has 0. */
  folds: number;
  top: number;
  corner: [number, number];
  end: [number, number];
  turnDeg?: number;
  /** An `open` shape has no interior. A `spike` has the same width in pixels at every size. */
  kind?: "open" | "spike";
}

const EQUAL_AREA_SIDE = Math.sqrt(Math.PI);

/**
 * Returns a regular polygon or a star with a tip at the top. `inner` is the radius between tips.
 */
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

/** Returns a shape of bars that extend from the centre, each as long as it is wide. */
function arms(folds: number, width: number): SymbolShape {
  const base = width / 2 / Math.tan(Math.PI / folds);
  return { folds, top: base + width, corner: [width / 2, base + width], end: [width / 2, base] };
}

function rays(folds: number, length: number): SymbolShape {
  return { ...star(folds, length, 0), kind: "open" };
}

const SYMBOLS = {
  circle: { folds: 0, top: 1, corner: [0, 1], end: [0, 1] },
  cross: arms(4, EQUAL_AREA_SIDE / Math.sqrt(5)),
  diamond: star(2, 0.9306 * EQUAL_AREA_SIDE, 0.5373 * EQUAL_AREA_SIDE),
  square: { ...star(4, EQUAL_AREA_SIDE / Math.SQRT2), turnDeg: 45 },
  star: star(5, 0.9438 * EQUAL_AREA_SIDE, 0.3605 * EQUAL_AREA_SIDE),
  triangle: star(3, 0.8774 * EQUAL_AREA_SIDE),
  wye: { ...arms(3, 0.5397 * EQUAL_AREA_SIDE), turnDeg: 180 },
  plus: rays(4, 0.845 * EQUAL_AREA_SIDE),
  times: { ...rays(4, 0.845 * EQUAL_AREA_SIDE), turnDeg: 45 },
  triangle2: star(3, 0.6824 * EQUAL_AREA_SIDE),
  asterisk: rays(6, 0.602 * EQUAL_AREA_SIDE),
  square2: { ...star(4, 0.6266 * EQUAL_AREA_SIDE), turnDeg: 45 },
  diamond2: star(4, 0.6263 * EQUAL_AREA_SIDE),
  hexagon: star(6, 2 / Math.sqrt(3)),
} satisfies Record<string, SymbolShape>;

export type SymbolName = keyof typeof SYMBOLS;

export const SYMBOL_NAMES = Object.keys(SYMBOLS) as SymbolName[];

/** A layer refers to a shape by its index in this list. */
export const SYMBOL_SHAPES: SymbolShape[] = [
  ...Object.values<SymbolShape>(SYMBOLS),
  { folds: 1, top: 1, corner: [3, 0], end: [0, 0], kind: "spike" },
  { folds: 1, top: -0.5, corner: [0, 0.5], end: [0.2, 0.3], kind: "open" },
];

export const [CIRCLE, SPIKE, ARROW] = [0, SYMBOL_NAMES.length, SYMBOL_NAMES.length + 1];

/** No shape extends further from its point than this many radii, or than a spike's width. */
export const MAX_EXTENT_RADII = 1.7;

/**
 * Returns a shape's outline in screen coordinates, rotated clockwise. The outline is a ring, or
 * several lines if the shape is open.
 */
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
