import type { BoundingBox, DefaultContext, DrawCommand, Regl } from "regl";
import { createCache } from "../arrays/cache.ts";
import type { Box } from "../geo/plane/box.ts";
import type { FrameOptions } from "../layers/renderer.ts";
import type { Camera } from "../view/camera.ts";
import type { Uniforms } from "../view/projection/projection.ts";
import { isCell } from "../view/viewport.ts";
import { command } from "./command.ts";
import type { DrawContext, SheetScope } from "./draw-context.ts";

interface Props {
  uniforms: Uniforms;
  scissor?: BoundingBox;
}

/** Sets the uniforms of panels and of their sheets, round the commands that draw in them. */
export class PanelScopes {
  /** Each set of names has a command that sets those uniforms. */
  private readonly commands = createCache<DrawCommand<DefaultContext, Props>>();

  constructor(private readonly regl: Regl) {}

  /**
   * Draws in a camera's box. The viewport stays the whole canvas, because a facet's box need not be in
   * whole pixels, and its symbols may reach out of it.
   */
  run(camera: Camera, options: FrameOptions, draw: (context: DrawContext) => void): void {
    const { gpu, cull } = camera.projection;
    if (!gpu) return;
    const { pixelRatio } = options;
    const { width, height } = this.regl._gl.canvas;
    const [left, top, right, bottom] = camera.box.map((px) => px * pixelRatio);
    const scissorOf = (box: Box): BoundingBox => {
      const [x0, y0, x1, y1] = box.map((px) => Math.round(px * pixelRatio));
      return { x: x0, y: height - y1, width: x1 - x0, height: y1 - y0 };
    };
    const within = (box: Box, inner: () => void): void =>
      this.scopeFor({ uniforms: {}, scissor: scissorOf(box) })(inner);
    const uniforms = {
      halfViewport: [(right - left) / 2, (bottom - top) / 2],
      panelToCanvas: [
        2 / width,
        2 / height,
        (left + right) / width - 1,
        1 - (top + bottom) / height,
      ],
      pxPerRad: camera.projection.pxPerRad * pixelRatio,
      discOpacity: 1,
      isCell: Number(isCell(camera.viewport)),
      ...gpu.uniforms(pixelRatio),
    };

    const whole: SheetScope = {
      run: (inner) => inner(),
      shows: (caps, index, box) => cull(caps, index, box) === "visible",
    };
    const known: SheetScope[][] = [];
    const sheets = (isForPoints = false): SheetScope[] => {
      known[Number(isForPoints)] ??= gpu
        .sheets?.(pixelRatio, isForPoints)
        .map((sheet) => ({ run: this.scopeFor(sheet), shows: sheet.shows })) ?? [whole];
      return known[Number(isForPoints)];
    };
    this.scopeFor({ uniforms, scissor: scissorOf(camera.box) })(() =>
      draw({ ...options, camera, gpu, sheets, within, discOpacity: uniforms.discOpacity }),
    );
  }

  private scopeFor(props: Props): SheetScope["run"] {
    const names = Object.keys(props.uniforms);
    const scope = this.commands(String(names), () =>
      command<Props>(this.regl, (from) => ({
        ...(props.scissor && { scissor: { enable: true, box: from(({ scissor }) => scissor) } }),
        uniforms: Object.fromEntries(
          names.map((name) => [name, from(({ uniforms }) => uniforms[name])]),
        ),
      })),
    );
    return (draw) => scope(props, draw);
  }
}
