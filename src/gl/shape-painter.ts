import type { Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import { LINE_VERTEX_BYTES } from "../geo/mesh/mesh.ts";
import { sightOf, widen } from "../geo/project/azimuthal.ts";
import type { Caps } from "../geo/sphere/cap.ts";
import { NO_COLOR } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { HORIZON_DEPTH } from "./command.ts";
import type { LoadedLevel, MeshBuffers } from "./level-buffers.ts";
import { createPalette } from "./palette.ts";
import { type Range, wantedRanges } from "./ranges.ts";
import { fillCommand, type LinePass, lineCommand } from "./shape-commands.ts";
import { byWidths, type Style, strokeProps } from "./style.ts";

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
  private readonly drawFill;
  private readonly drawHairline;
  /** Many scenes never need it, and a program takes a while to compile. */
  private readonly drawWide = byWidths((own) => lineCommand(this.regl, "wide", own));
  private stencilRef = 0;

  constructor(private readonly regl: Regl) {
    this.drawFill = fillCommand(regl);
    this.drawHairline = lineCommand(regl, "hairline");
  }

  paint(
    loaded: LoadedLevel,
    style: Style,
    camera: Camera,
    pixelRatio: number,
    only?: Selection,
  ): void {
    const { fill, stroke, strokeWidthPx } = style;
    const lens = widen(camera, strokeWidthPx / 2 + 1);
    const rangesOf = (mesh: MeshBuffers): Range[] =>
      wantedRanges(
        mesh,
        (caps, batch) =>
          sightOf(lens, caps, batch) === "seen" && (only?.isNear(caps, batch) ?? true),
      );
    const onlyFeature = only?.feature ?? -1;
    const lineRanges = rangesOf(loaded.line);
    const widthPx = strokeWidthPx * pixelRatio;

    if (fill) {
      // An opaque border hides the steps along a fill's edge. Without one, the fill needs a fringe.
      const needsFringe = !stroke?.isOpaque || widthPx < 0.5 || !!style.widths;
      const stamp = needsFringe && fill.isTranslucent ? this.nextStencilRef() : undefined;
      const pass = { palette: fill.palette, pixelRatio, onlyFeature, stamp };
      this.drawFill(
        { ...pass, mesh: loaded.fill, blend: !fill.isOpaque, stencilWrite: true },
        rangesOf(loaded.fill),
      );
      if (needsFringe)
        this.drawHairline({ ...pass, ...FRINGE, mesh: loaded.line, stencilTest: true }, lineRanges);
    }
    const props = strokeProps(style, pixelRatio, onlyFeature);
    if (!props) return;
    const pass = { ...props, mesh: loaded.line };
    if (widthPx < WIDE_PX && !style.widths)
      this.drawHairline({ ...pass, ...hairline(widthPx) }, lineRanges);
    else
      this.paintWide(
        { ...pass, halfSize: [widthPx / 2, widthPx / 2] },
        style,
        loaded.level,
        lineRanges,
      );
  }

  /** Draws nothing, in the commonest ways. A driver builds its programs only when they first run. */
  warmUpShaders(): void {
    const palette = createPalette(this.regl, NO_COLOR);
    const vertices = this.regl.buffer(new Uint8Array(8 * LINE_VERTEX_BYTES));
    const elements = this.regl.elements(new Uint32Array(3));
    const pass = { mesh: { vertices, elements }, palette, pixelRatio: 1, onlyFeature: -1 };
    const ranges = [{ offset: 0, count: 3 }];
    this.drawFill({ ...pass, blend: false }, ranges);
    this.drawHairline({ ...pass, ...hairline(0) }, ranges);
    for (const resource of [palette, vertices, elements]) resource.destroy();
  }

  private paintWide(pass: LinePass, style: Style, level: Level, ranges: Range[]): void {
    const draw = this.drawWide(style);
    if (!style.stroke?.isTranslucent) {
      draw({ ...pass, leastCover: 0.01 }, ranges);
      return;
    }
    // A translucent line may touch each pixel only once, so the pixels it covers most go first.
    // Borders count as one line, but a feature that is a line darkens the others where they cross.
    const onceEach = level.polygonFeatures.length === 0 && level.featureCount > 1;
    const stamped = { ...pass, stamp: this.nextStencilRef(), mark: true };
    if (onceEach) this.regl.clear({ depth: 1 });
    draw({ ...stamped, leastCover: 0.95, onceEach, stencilTest: !onceEach }, ranges);
    if (onceEach) this.regl.clear({ depth: HORIZON_DEPTH });
    for (const leastCover of [0.5, 0.01])
      draw({ ...stamped, leastCover, stencilTest: true }, ranges);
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
