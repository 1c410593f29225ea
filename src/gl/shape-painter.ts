import type { Regl } from "regl";
import type { Caps } from "../geo/cap.ts";
import { sightOf, widen } from "../geo/lens.ts";
import { LINE_VERTEX_BYTES } from "../geo/mesh.ts";
import { NO_COLOR } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import type { LoadedLevel, MeshBuffers } from "./level-buffers.ts";
import { createPalette } from "./palette.ts";
import { type Range, wantedRanges } from "./ranges.ts";
import { fillCommand, type LinePass, lineCommand, type Sweep } from "./shape-commands.ts";
import type { Ink, Style } from "./style.ts";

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
  private drawWide: Sweep<LinePass> | undefined;
  private stamp = 0;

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
      const needsFringe = !stroke?.isOpaque || widthPx < 0.5;
      const stamp = needsFringe && fill.isTranslucent ? this.nextStamp() : undefined;
      const pass = { palette: fill.palette, onlyFeature, stamp };
      this.drawFill(
        { ...pass, mesh: loaded.fill, blend: !fill.isOpaque, mark: true },
        rangesOf(loaded.fill),
      );
      if (needsFringe)
        this.drawHairline({ ...pass, ...FRINGE, mesh: loaded.line, spare: true }, lineRanges);
    }
    if (stroke) {
      const pass = { mesh: loaded.line, palette: stroke.palette, onlyFeature };
      if (widthPx < WIDE_PX) this.drawHairline({ ...pass, ...hairline(widthPx) }, lineRanges);
      else this.paintWide({ ...pass, halfSize: [widthPx / 2, widthPx / 2] }, stroke, lineRanges);
    }
  }

  /** Draws nothing, in the commonest ways. A driver builds its programs only when they first run. */
  rehearse(): void {
    const palette = createPalette(this.regl, NO_COLOR);
    const vertices = this.regl.buffer(new Uint8Array(8 * LINE_VERTEX_BYTES));
    const elements = this.regl.elements(new Uint32Array(3));
    const pass = { mesh: { vertices, elements }, palette, onlyFeature: -1 };
    const ranges = [{ offset: 0, count: 3 }];
    this.drawFill({ ...pass, blend: false }, ranges);
    this.drawHairline({ ...pass, ...hairline(0) }, ranges);
    for (const resource of [palette, vertices, elements]) resource.destroy();
  }

  private paintWide(pass: LinePass, { isTranslucent }: Ink, ranges: Range[]): void {
    this.drawWide ??= lineCommand(this.regl, "wide");
    // A translucent line may touch each pixel only once, so the pixels it covers most go first.
    const stamp = isTranslucent ? this.nextStamp() : undefined;
    for (const leastCover of isTranslucent ? [0.95, 0.5, 0.01] : [0.01]) {
      this.drawWide({ ...pass, stamp, mark: true, spare: true, leastCover }, ranges);
    }
  }

  private nextStamp(): number {
    this.stamp = (this.stamp % 255) + 1;
    return this.stamp;
  }
}

/** The overhang makes up for the ink that round joins would add, most of all round a speck. */
function hairline(widthPx: number): Pick<LinePass, "halfSize"> {
  return { halfSize: [widthPx ** 2 / 4, widthPx / 2] };
}
