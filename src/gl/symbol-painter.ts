import type { Buffer, Regl, Texture2D } from "regl";
import dotFrag from "../../shaders/dot.frag?raw";
import dotVert from "../../shaders/dot.vert?raw";
import symbolChunk from "../../shaders/symbol.glsl?raw";
import paintChunk from "../../shaders/symbol-paint.glsl?raw";
import shapeFrag from "../../shaders/symbol-shape.frag?raw";
import shapeVert from "../../shaders/symbol-shape.vert?raw";
import { RADIANS } from "../geo/sphere/vector.ts";
import type { Symbols } from "../layers/layer.ts";
import { NO_COLOR } from "../scales/color.ts";
import { CIRCLE, SYMBOL_SHAPES } from "../scales/symbol-shapes.ts";
import {
  BLEND_OVER,
  command,
  type From,
  floatAttribute,
  pointAttribute,
  shader,
} from "./command.ts";
import type { Painter } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import { createPalette } from "./palette.ts";
import type { Range } from "./ranges.ts";
import type { StyleProps } from "./style.ts";
import { styleUniforms } from "./style.ts";
import type { Uploader } from "./upload.ts";

interface Props extends Range, StyleProps {
  vertices: Buffer;
  strokePalette: Texture2D;
}

const DOT_BYTES = 16;
const SHAPE_VERTEX_BYTES = 32;

/** A sprite must hold a dot with a stroke this wide, on a screen this dense. */
const STROKE_ROOM_PX = 10;
const DENSEST = 4;

const SHAPE_UNIFORMS = Object.fromEntries(
  SYMBOL_SHAPES.flatMap(({ folds, top, corner, end, turnDeg = 0, kind }, i) => [
    [`heads[${i}]`, [top, ...corner, turnDeg * RADIANS]],
    [`tails[${i}]`, [...end, folds, kind ? { open: 1, spike: 2 }[kind] : 0]],
  ]),
);

/** Draws small circles as sprites, and anything else in a triangle. */
export class SymbolPainter {
  private readonly clear: Texture2D;

  private readonly drawDots = commandVariants((vertexShader) =>
    command<Props>(this.regl, (from) => ({
      ...common(from),
      vert: vertexShader(symbolChunk, dotVert),
      frag: shader(paintChunk, dotFrag),
      primitive: "points",
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, DOT_BYTES, 0)),
        tags: from(({ vertices }) => floatAttribute(vertices, DOT_BYTES, 8)),
      },
    })),
  );

  private readonly drawShapes = commandVariants((vertexShader) =>
    command<Props>(this.regl, (from) => ({
      ...common(from, SHAPE_UNIFORMS),
      vert: vertexShader(`#define SHAPE_COUNT ${SYMBOL_SHAPES.length}`, symbolChunk, shapeVert),
      frag: shader(paintChunk, shapeFrag),
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, SHAPE_VERTEX_BYTES, 0)),
        aim: from(({ vertices }) => pointAttribute(vertices, SHAPE_VERTEX_BYTES, 8)),
        tags: from(({ vertices }) => floatAttribute(vertices, SHAPE_VERTEX_BYTES, 16)),
      },
    })),
  );

  constructor(private readonly regl: Regl) {
    this.clear = createPalette(regl, NO_COLOR);
  }

  async upload(symbols: Symbols, uploader: Uploader): Promise<Painter> {
    const count = symbols.features.length;
    const spritePx = DENSEST * (2 * symbols.maxRadiusPx + STROKE_ROOM_PX);
    const [draw, corners, bytes, verticesOf] =
      !symbols.shapes && spritePx <= this.regl.limits.pointSizeDims[1]
        ? [this.drawDots, 1, DOT_BYTES, dotVertices]
        : [this.drawShapes, 3, 3 * SHAPE_VERTEX_BYTES, shapeVertices];
    const vertices = await uploader.vertices(count, bytes, (first, end) =>
      verticesOf(symbols, first, end),
    );
    return (style, context, only) =>
      draw(
        context,
        style,
      )({
        vertices,
        palette: style.fill?.palette ?? this.clear,
        strokePalette: style.stroke?.palette ?? this.clear,
        widths: style.widths,
        halfStroke: style.stroke ? (style.strokeWidthPx * context.pixelRatio) / 2 : 0,
        pixelRatio: context.pixelRatio,
        onlyFeature: -1,
        offset: corners * (only ?? 0),
        count: corners * (only === undefined ? count : 1),
      });
  }
}

function common(from: From<Props>, uniforms: object = {}): object {
  return {
    uniforms: {
      ...uniforms,
      ...styleUniforms(from),
      strokePalette: from(({ strokePalette }) => strokePalette),
      strokePaletteSize: from(({ strokePalette }) => [strokePalette.width, strokePalette.height]),
    },
    offset: from(({ offset }) => offset),
    count: from(({ count }) => count),
    depth: { enable: false },
    blend: BLEND_OVER,
  };
}

/** A vertex is its grid longitude and latitude, then as floats its feature and its radius. */
function dotVertices(
  { points, features, radii }: Symbols,
  first: number,
  end: number,
): Float32Array {
  const floats = new Float32Array((DOT_BYTES / 4) * (end - first));
  const words = new Int32Array(floats.buffer);
  for (let symbol = first, at = 0; symbol < end; symbol++, at += 4) {
    words[at] = points[2 * symbol];
    words[at + 1] = points[2 * symbol + 1];
    floats[at + 2] = features[symbol];
    floats[at + 3] = radii[symbol];
  }
  return floats;
}

/** Three for each symbol, laid out as `symbol-shape.vert` takes them. */
function shapeVertices(symbols: Symbols, first: number, end: number): Float32Array {
  const { points, aims = points, features, radii, shapes, anglesDeg } = symbols;
  const floats = new Float32Array(((3 * SHAPE_VERTEX_BYTES) / 4) * (end - first));
  const words = new Int32Array(floats.buffer);
  for (let symbol = first, at = 0; symbol < end; symbol++) {
    for (let corner = 0; corner < 3; corner++, at += 8) {
      words[at] = points[2 * symbol];
      words[at + 1] = points[2 * symbol + 1];
      words[at + 2] = aims[2 * symbol];
      words[at + 3] = aims[2 * symbol + 1];
      floats[at + 4] = features[symbol];
      floats[at + 5] = radii[symbol];
      floats[at + 6] = ((anglesDeg?.[symbol] ?? 0) % 360) * RADIANS;
      floats[at + 7] = 4 * (shapes?.[symbol] ?? CIRCLE) + corner;
    }
  }
  return floats;
}
