import anglesChunk from "../../shaders/angles.glsl?raw";
import clipChunk from "../../shaders/clip.glsl?raw";
import dashesChunk from "../../shaders/dashes.glsl?raw";
import paletteChunk from "../../shaders/palette.glsl?raw";
import panelChunk from "../../shaders/panel.glsl?raw";
import widthChunk from "../../shaders/stroke-width.glsl?raw";
import type { Box } from "../geo/plane/box.ts";
import type { Caps } from "../geo/sphere/cap.ts";
import type { FrameOptions } from "../layers/renderer.ts";
import type { Camera } from "../view/camera.ts";
import type { GpuProjection } from "../view/projection/projection.ts";
import { shader } from "./command.ts";
import type { Style } from "./style.ts";

/** Every painter receives this description of the panel that is being drawn. */
export interface DrawContext extends Pick<FrameOptions, "pixelRatio" | "isCoarse" | "isAtRest"> {
  camera: Camera;
  gpu: GpuProjection;
  /** Returns the sheets that a mesh is drawn in, or those for symbols. A globe is one sheet. */
  sheets(isForPoints?: boolean): SheetScope[];
  /** Runs some draw commands clipped to a box, in place of the camera's. */
  within(box: Box, draw: () => void): void;
  discOpacity: number;
}

export interface SheetScope {
  /** Runs some draw commands with the sheet's uniforms. */
  run(draw: () => void): void;
  /** Tests whether some of a bounding cap may show in a box. */
  shows(caps: Caps, index: number, box: Box): boolean;
}

/** These build the two stages of a program for one projection and one kind of style. */
export interface Shaders {
  /** A vertex shader can project a point, and look up a feature's colour and width. */
  vertex(...chunks: string[]): string;
  fragment(...chunks: string[]): string;
  isDashed: boolean;
}

/**
 * Returns a cache of draw commands. A program is compiled when it is first needed. Each projection
 * has its own program, and others for dashed lines and for a stroke width for each feature.
 */
export function commandVariants<Command>(
  create: (shaders: Shaders) => Command,
): (context: DrawContext, style?: Style) => Command {
  const variants = new Map<string, Command[]>();
  return ({ gpu: { glsl, isClipped } }, style) => {
    const commands = variants.get(glsl) ?? [];
    variants.set(glsl, commands);
    const [hasWidths, isDashed] = [!!style?.widths, !!style?.dashPx];
    const index = Number(hasWidths) + 2 * Number(isDashed) + 4 * Number(!!isClipped);
    if (commands[index]) return commands[index];
    const defines = Object.entries({
      OWN_WIDTHS: hasWidths,
      DASHED: isDashed,
      CLIPPED: isClipped,
    }).flatMap(([name, isOn]) => (isOn ? `#define ${name}` : []));
    const fragment = (...chunks: string[]): string =>
      shader(...defines, clipChunk, dashesChunk, ...chunks);
    const vertex = (...chunks: string[]): string =>
      fragment(panelChunk, anglesChunk, glsl, paletteChunk, widthChunk, ...chunks);
    commands[index] = create({ vertex, fragment, isDashed });
    return commands[index];
  };
}

/** Draws some symbols or curves that are on the GPU: all of them, or only one. */
export type Painter = (style: Style, context: DrawContext, only?: number) => void;
