import type { Buffer, Regl, Texture2D } from "regl";
import dotFrag from "../../shaders/dot.frag?raw";
import dotVert from "../../shaders/dot.vert?raw";
import inkChunk from "../../shaders/ink.glsl?raw";
import paletteChunk from "../../shaders/palette.glsl?raw";
import projectionChunk from "../../shaders/projection.glsl?raw";
import { NO_COLOR } from "../scales/color.ts";
import { BLEND_OVER, command, shader } from "./command.ts";
import { createPalette } from "./palette.ts";
import type { Range } from "./ranges.ts";
import type { Style } from "./style.ts";
import { DOT_VERTEX_BYTES, type SymbolBuffers } from "./symbol-buffers.ts";

interface Props extends Range {
  vertices: Buffer;
  fill: Texture2D;
  stroke: Texture2D;
  halfStroke: number;
  pixelRatio: number;
}

export class SymbolPainter {
  private readonly draw;
  private readonly clear: Texture2D;

  constructor(regl: Regl) {
    this.clear = createPalette(regl, NO_COLOR);
    this.draw = command<Props>(regl, (from) => ({
      vert: shader(projectionChunk, paletteChunk, dotVert),
      frag: shader(inkChunk, dotFrag),
      attributes: {
        point: from(({ vertices }) => ({
          buffer: vertices,
          stride: DOT_VERTEX_BYTES,
          type: "uint16",
          normalized: true,
        })),
        tags: from(({ vertices }) => ({
          buffer: vertices,
          stride: DOT_VERTEX_BYTES,
          offset: 8,
          type: "float",
        })),
      },
      uniforms: {
        palette: from(({ fill }) => fill),
        paletteSize: from(({ fill }) => [fill.width, fill.height]),
        strokePalette: from(({ stroke }) => stroke),
        strokePaletteSize: from(({ stroke }) => [stroke.width, stroke.height]),
        halfStroke: from(({ halfStroke }) => halfStroke),
        pixelRatio: from(({ pixelRatio }) => pixelRatio),
      },
      primitive: "points",
      offset: from(({ offset }) => offset),
      count: from(({ count }) => count),
      depth: { enable: false },
      blend: BLEND_OVER,
    }));
  }

  /** Draws all the symbols, or only one. */
  paint(
    { vertices, symbols }: SymbolBuffers,
    style: Style,
    pixelRatio: number,
    only?: number,
  ): void {
    this.draw({
      vertices,
      fill: style.fill?.palette ?? this.clear,
      stroke: style.stroke?.palette ?? this.clear,
      halfStroke: style.stroke ? (style.strokeWidthPx * pixelRatio) / 2 : 0,
      pixelRatio,
      offset: only ?? 0,
      count: only === undefined ? symbols.features.length : 1,
    });
  }
}
