import type { Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import { featureCap } from "../geo/lod/level.ts";
import { LINE_VERTEX_BYTES } from "../geo/mesh/vertex-layout.ts";
import { padBox } from "../geo/plane/box.ts";
import type { Caps } from "../geo/sphere/cap.ts";
import { distanceToCenter } from "../geo/sphere/cap.ts";
import { NO_COLOR } from "../scales/color.ts";
import { HORIZON_DEPTH } from "./command.ts";
import type { DrawContext } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import type { LoadedLevel, MeshBuffers } from "./level-buffers.ts";
import { createPalette } from "./palette.ts";
import { type Range, wantedRanges } from "./ranges.ts";
import type { DrawPass } from "./shape-commands.ts";
import { fillCommand, type LinePass, lineCommand } from "./shape-commands.ts";
import type { Style } from "./style.ts";
import { strokeProps } from "./style.ts";

/** One feature, and a cap that holds it. */
export interface Selection {
  feature: number;
  isNear(caps: Caps, batch: number): boolean;
}

/** From here up, in device pixels, a line needs round joins. */
const WIDE_PX = 1.5;

/** Smooths the edge of a fill from outside. Any wider, and the fill would look swollen. */
const FRINGE = { halfSize: [0, 0.28] as [number, number] };

/** Draws fills and strokes with smooth edges. */
export class ShapePainter {
  private readonly drawFill = commandVariants((vertexShader) =>
    fillCommand(this.regl, vertexShader),
  );
  private readonly drawHairline = commandVariants((...shaders) =>
    lineCommand(this.regl, "hairline", ...shaders),
  );
  private readonly drawWide = commandVariants((...shaders) =>
    lineCommand(this.regl, "wide", ...shaders),
  );
  private stencilRef = 0;

  constructor(private readonly regl: Regl) {}

  paint(loaded: LoadedLevel, style: Style, context: DrawContext, only?: Selection): void {
    const { camera, pixelRatio } = context;
    const { fill, stroke, strokeWidthPx } = style;
    const box = padBox(camera.box, strokeWidthPx / 2 + 1);
    const rangesOf = (mesh: MeshBuffers): Range[] =>
      wantedRanges(
        mesh,
        (caps, batch) =>
          camera.projection.cull(caps, batch, box) === "visible" &&
          (only?.isNear(caps, batch) ?? true),
      );
    const onlyFeature = only?.feature ?? -1;
    const lineRanges = rangesOf(loaded.line);
    const widthPx = strokeWidthPx * pixelRatio;

    if (fill) {
      // An opaque border hides the steps along a fill's edge. Without one, the fill needs a fringe.
      const needsFringe = !stroke?.isOpaque || widthPx < 0.5 || !!style.widths;
      const stencilRef = needsFringe && fill.isTranslucent ? this.nextStencilRef() : undefined;
      const pass = { palette: fill.palette, pixelRatio, onlyFeature, stencilRef };
      this.drawFill(context)(
        { ...pass, mesh: loaded.fill, blend: !fill.isOpaque, stencilWrite: true },
        rangesOf(loaded.fill),
      );
      if (needsFringe)
        this.drawHairline(context)(
          { ...pass, ...FRINGE, mesh: loaded.line, stencilTest: true },
          lineRanges,
        );
    }
    const props = strokeProps(style, pixelRatio, onlyFeature);
    if (!props) return;
    const pass = { ...props, mesh: loaded.line };
    if (widthPx < WIDE_PX && !style.widths)
      this.drawHairline(context)({ ...pass, ...hairline(widthPx) }, lineRanges);
    else
      this.paintWide(
        this.drawWide(context, style),
        { ...pass, halfSize: [widthPx / 2, widthPx / 2] },
        style,
        loaded.level,
        lineRanges,
      );
  }

  /** Draws nothing, in the commonest ways. A driver builds its programs only when they first run. */
  warmUpShaders(context: DrawContext): void {
    const palette = createPalette(this.regl, NO_COLOR);
    const vertices = this.regl.buffer(new Uint8Array(8 * LINE_VERTEX_BYTES));
    const elements = this.regl.elements(new Uint32Array(3));
    const pass = { mesh: { vertices, elements }, palette, pixelRatio: 1, onlyFeature: -1 };
    const ranges = [{ offset: 0, count: 3 }];
    this.drawFill(context)({ ...pass, blend: false }, ranges);
    this.drawHairline(context)({ ...pass, ...hairline(0) }, ranges);
    for (const resource of [palette, vertices, elements]) resource.destroy();
  }

  private paintWide(
    draw: DrawPass<LinePass>,
    pass: LinePass,
    style: Style,
    level: Level,
    ranges: Range[],
  ): void {
    if (!style.stroke?.isTranslucent) {
      draw({ ...pass, minCoverage: 0.01 }, ranges);
      return;
    }
    // A translucent line may touch each pixel only once, so the pixels it covers most go first.
    // Borders count as one line, but a feature that is a line darkens the others where they cross.
    const onceEach = level.polygonFeatures.length === 0 && level.featureCount > 1;
    const stenciled = { ...pass, stencilRef: this.nextStencilRef(), stencilWrite: true };
    if (onceEach) this.regl.clear({ depth: 1 });
    draw({ ...stenciled, minCoverage: 0.95, onceEach, stencilTest: !onceEach }, ranges);
    if (onceEach) this.regl.clear({ depth: HORIZON_DEPTH });
    for (const minCoverage of [0.5, 0.01])
      draw({ ...stenciled, minCoverage, stencilTest: true }, ranges);
  }

  private nextStencilRef(): number {
    this.stencilRef = (this.stencilRef % 255) + 1;
    return this.stencilRef;
  }
}

/** The overhang makes up for the ink that round joins would add, most of all round a speck. */
function hairline(widthPx: number): Pick<LinePass, "halfSize"> {
  return { halfSize: [widthPx ** 2 / 4, widthPx / 2] };
}

export function selectFeature(level: Level, feature: number): Selection {
  const [x, y, z, radius] = featureCap(level, feature);
  return {
    feature,
    isNear: (caps, batch) => distanceToCenter(caps, batch, x, y, z) <= caps[4 * batch + 3] + radius,
  };
}
