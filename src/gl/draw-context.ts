import paletteChunk from "../../shaders/palette.glsl?raw";
import widthChunk from "../../shaders/stroke-width.glsl?raw";
import type { Camera } from "../view/camera.ts";
import { shader } from "./command.ts";
import type { Style } from "./style.ts";

/** Every painter receives this description of the panel that is being drawn. */
export interface DrawContext {
  camera: Camera;
  pixelRatio: number;
  /** The vertex shaders project with this code. */
  projectionGlsl: string;
}

/** Builds a vertex shader that can project a point and look up a feature's colour and width. */
export type VertexShader = (...chunks: string[]) => string;

/**
 * Returns a cache of draw commands. A program is compiled when it is first needed. Each projection
 * has its own program, and a second one for layers with a stroke width for each feature.
 */
export function commandVariants<Command>(
  create: (vertexShader: VertexShader, defines: string) => Command,
): (context: DrawContext, style?: Style) => Command {
  const variants = new Map<string, Command[]>();
  return ({ projectionGlsl }, style) => {
    const commands = variants.get(projectionGlsl) ?? [];
    variants.set(projectionGlsl, commands);
    const index = style?.widths ? 1 : 0;
    const defines = style?.widths ? "#define OWN_WIDTHS" : "";
    commands[index] ??= create(
      (...chunks) => shader(defines, projectionGlsl, paletteChunk, widthChunk, ...chunks),
      defines,
    );
    return commands[index];
  };
}

/** Draws some symbols or curves that are on the GPU: all of them, or only one. */
export type Painter = (style: Style, context: DrawContext, only?: number) => void;
