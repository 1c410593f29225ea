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

/** A point sprite must have room for a dot with a stroke this wide, at this pixel ratio. */
const MAX_STROKE_WIDTH_PX = 10;
const MAX_PIXEL_RATIO = 4;

const SHAPE_UNIFORMS = Object.fromEntries(
  SYMBOL_SHAPES.flatMap(({ folds, top, corner, end, turnDeg = 0, kind }, i) => [
    [`heads[${i}]`, [top, ...corner, turnDeg * RADIANS]],
    [`tails[${i}]`, [...end, folds, kind ? { open: 1, spike: 2 }[kind] : 0]],
  ]),
);

/** Draws small circles as point sprites, and every other symbol inside one triangle. */
export class SymbolPainter {
  private readonly transparentPalette: Texture2D;

  private readonly drawDots = commandVariants(({ vertex }) =>
    command<Props>(this.regl, (from) => ({
      ...commonSettings(from),
      vert: vertex(symbolChunk, dotVert),
      frag: shader(paintChunk, dotFrag),
      primitive: "points",
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, DOT_BYTES, 0)),
        tags: from(({ vertices }) => floatAttribute(vertices, DOT_BYTES, 8)),
      },
    })),
  );

  private readonly drawShapes = commandVariants(({ vertex }) =>
    command<Props>(this.regl, (from) => ({
      ...commonSettings(from, SHAPE_UNIFORMS),
      vert: vertex(`#define SHAPE_COUNT ${SYMBOL_SHAPES.length}`, symbolChunk, shapeVert),
      frag: shader(paintChunk, shapeFrag),
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, SHAPE_VERTEX_BYTES, 0)),
        aim: from(({ vertices }) => pointAttribute(vertices, SHAPE_VERTEX_BYTES, 8)),
        tags: from(({ vertices }) => floatAttribute(vertices, SHAPE_VERTEX_BYTES, 16)),
      },
    })),
  );

  constructor(private readonly regl: Regl) {
    this.transparentPalette = createPalette(regl, NO_COLOR);
  }

  async upload(symbols: Symbols, uploader: Uploader): Promise<Painter> {
    const count = symbols.features.length;
    const spritePx = MAX_PIXEL_RATIO * (2 * symbols.maxRadiusPx + MAX_STROKE_WIDTH_PX);
    const [draw, corners, bytes, verticesOf] =
      !symbols.shapes && spritePx <= this.regl.limits.pointSizeDims[1]
        ? [this.drawDots, 1, DOT_BYTES, dotVertices]
        : [this.drawShapes, 3, 3 * SHAPE_VERTEX_BYTES, shapeVertices];
    const vertices = await uploader.vertices(count, bytes, (first, end) =>
      verticesOf(symbols, first, end),
    );
    return (style, context, only) => {
      const props = {
        vertices,
        palette: style.fill?.palette ?? this.transparentPalette,
        strokePalette: style.stroke?.palette ?? this.transparentPalette,
        widths: style.widths,
        halfStroke: style.stroke ? (style.strokeWidthPx * context.pixelRatio) / 2 : 0,
        pixelRatio: context.pixelRatio,
        onlyFeature: -1,
        offset: corners * (only ?? 0),
        count: corners * (only === undefined ? count : 1),
      };
      const drawStyle = draw(context, { ...style, dashPx: undefined });
      for (const sheet of context.sheets(true)) sheet.run(() => drawStyle(props));
    };
  }
}

function commonSettings(from: From<Props>, uniforms: object = {}): object {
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
    // As in an export, a symbol at the edge of a facet shows whole.
    scissor: { enable: false },
    blend: BLEND_OVER,
  };
}

/**
 * Returns one vertex for each dot. It holds the grid longitude and latitude, then the feature and
 * the radius as floats.
 */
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

/** Returns three vertices for each symbol, in the layout that `symbol-shape.vert` reads. */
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
