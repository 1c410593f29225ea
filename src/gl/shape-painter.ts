import type { Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import { featureCap } from "../geo/lod/level.ts";
import { LINE_VERTEX_BYTES } from "../geo/mesh/vertex-layout.ts";
import { padBox } from "../geo/plane/box.ts";
import type { Caps } from "../geo/sphere/cap.ts";
import { distanceToCenter } from "../geo/sphere/cap.ts";
import type { ArcClass } from "../geo/topology/topology.ts";
import { NO_COLOR } from "../scales/color.ts";
import { HORIZON_DEPTH } from "./command.ts";
import type { DrawContext } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import type { LoadedLevel, MeshBuffers } from "./level-buffers.ts";
import { createPalette } from "./palette.ts";
import { visibleRanges } from "./ranges.ts";
import type { DrawPass, SheetRanges } from "./shape-commands.ts";
import { fillCommand, type LinePass, lineCommand } from "./shape-commands.ts";
import type { Style } from "./style.ts";
import { strokeProps } from "./style.ts";

/** A selection is one feature, with a test of whether a batch is near its bounding cap. */
export interface Selection {
  feature: number;
  isNear(caps: Caps, batch: number): boolean;
}

export interface ShapeOptions {
  only?: Selection;
  /** Only the arcs of this class are stroked. */
  arcClass?: ArcClass;
  /** The fills show only inside these polygons. */
  mask?: LoadedLevel;
  skipsAntialiasing?: boolean;
}

/** A line of at least this width, in device pixels, needs round joins. */
const MIN_WIDE_LINE_PX = 1.5;

/**
 * The fringe antialiases the edge of a fill from outside. A wider one would enlarge the fill, and so would
 * one of full strength round islands that are smaller than a pixel.
 */
const FRINGE = { halfSize: [0, 0.28] as [number, number], fadeBelowPx: 1 };

/** A draw call costs about as much as this many indices of triangles that are out of view. */
const MIN_GAP_INDICES = 3 * 250;

/** Draws fills and strokes with smooth edges. */
export class ShapePainter {
  private readonly drawFill = commandVariants((shaders) => fillCommand(this.regl, shaders));
  private readonly drawHairline = commandVariants((shaders) =>
    lineCommand(this.regl, "hairline", shaders),
  );
  private readonly drawWide = commandVariants((shaders) => lineCommand(this.regl, "wide", shaders));
  private stencilRef = 0;
  /** This mask is in the stencil buffer, so the next layer of the frame can use it too. */
  private lastMask: { mask: LoadedLevel; context: DrawContext } | undefined;

  constructor(private readonly regl: Regl) {}

  paint(loaded: LoadedLevel, style: Style, context: DrawContext, options: ShapeOptions): void {
    const { only, arcClass } = options;
    const { camera, pixelRatio } = context;
    const box = padBox(camera.box, style.strokeWidthPx / 2 + 1);
    const rangesOf = (mesh: MeshBuffers, ofClass?: ArcClass): SheetRanges =>
      context
        .sheets()
        .map((sheet) => {
          const isWanted = (caps: Caps, batch: number): boolean =>
            (ofClass === undefined || mesh.batchClasses[batch] === ofClass) &&
            sheet.shows(caps, batch, box) &&
            (only?.isNear(caps, batch) ?? true);
          return { sheet, ranges: visibleRanges(mesh, isWanted, MIN_GAP_INDICES) };
        })
        .filter(({ ranges }) => ranges.length > 0);
    this.paintFill(loaded, style, context, options, rangesOf);

    const props = strokeProps(style, pixelRatio, only?.feature);
    if (!props) return;
    const [pass, ranges] = [{ ...props, mesh: loaded.line }, rangesOf(loaded.line, arcClass)];
    const widthPx = style.strokeWidthPx * pixelRatio;
    if (widthPx < MIN_WIDE_LINE_PX && !style.widths)
      this.drawHairline(context, style)({ ...pass, ...hairline(widthPx) }, ranges);
    else
      this.paintWide(
        this.drawWide(context, style),
        { ...pass, halfSize: [widthPx / 2, widthPx / 2] },
        style,
        loaded.level,
        ranges,
      );
  }

  /**
   * Runs the most common commands with an empty triangle, because a driver builds a program only
   * when it first runs.
   */
  warmUpShaders(context: DrawContext): void {
    const palette = createPalette(this.regl, NO_COLOR);
    const vertices = this.regl.buffer(new Uint8Array(8 * LINE_VERTEX_BYTES));
    const elements = this.regl.elements(new Uint32Array(3));
    const pass = { mesh: { vertices, elements }, palette, pixelRatio: 1, onlyFeature: -1 };
    const ranges = context.sheets().map((sheet) => ({ sheet, ranges: [{ offset: 0, count: 3 }] }));
    this.drawFill(context)({ ...pass, blend: false }, ranges);
    this.drawHairline(context)({ ...pass, ...hairline(0) }, ranges);
    for (const resource of [palette, vertices, elements]) resource.destroy();
  }

  private paintFill(
    loaded: LoadedLevel,
    { fill, stroke, strokeWidthPx, widths, dashPx }: Style,
    context: DrawContext,
    { only, arcClass, mask, skipsAntialiasing }: ShapeOptions,
    rangesOf: (mesh: MeshBuffers) => SheetRanges,
  ): void {
    if (!fill) return;
    const { pixelRatio } = context;
    const props = { palette: fill.palette, pixelRatio, onlyFeature: only?.feature ?? -1 };
    const pass = { ...props, mesh: loaded.fill, blend: !fill.isOpaque };
    const draw = this.drawFill(context);
    if (mask) {
      if (this.lastMask?.mask !== mask || this.lastMask.context !== context) {
        const stencil = { stencilRef: this.nextStencilRef(), stencilWrite: true };
        draw({ ...pass, ...stencil, mesh: mask.fill, isMask: true }, rangesOf(mask.fill));
        this.lastMask = { mask, context };
      }
      draw({ ...pass, stencilRef: this.stencilRef, stencilTest: "equal" }, rangesOf(loaded.fill));
      return;
    }
    // An opaque border hides the aliased edge of a fill. Without one, the fill needs a fringe.
    const isEdgeHidden =
      stroke?.isOpaque &&
      strokeWidthPx * pixelRatio >= 0.5 &&
      !widths &&
      !dashPx &&
      arcClass === undefined;
    const needsFringe = !isEdgeHidden && !skipsAntialiasing;
    // Where a flat map squeezes the ground near a pole, triangles can fold over each other.
    const mayFold = !!context.gpu.sheets && fill.isTranslucent && !loaded.level.overlaps;
    const stencilRef =
      (needsFringe || mayFold) && fill.isTranslucent ? this.nextStencilRef() : undefined;
    draw(
      { ...pass, stencilRef, stencilWrite: true, stencilTest: mayFold ? "notequal" : undefined },
      rangesOf(loaded.fill),
    );
    if (needsFringe)
      this.drawHairline(context)(
        { ...props, ...FRINGE, mesh: loaded.line, stencilRef, stencilTest: "notequal" },
        rangesOf(loaded.line),
      );
  }

  private paintWide(
    draw: DrawPass<LinePass>,
    pass: LinePass,
    style: Style,
    level: Level,
    ranges: SheetRanges,
  ): void {
    if (!style.stroke?.isTranslucent) {
      draw({ ...pass, minCoverage: 0.01 }, ranges);
      return;
    }
    // A translucent line may touch each pixel only once, so the pixels it covers most go first.
    // Borders count as one line, but a feature that is a line darkens the others where they cross.
    const oncePerFeature = level.polygonFeatures.length === 0 && level.featureCount > 1;
    const stenciled = { ...pass, stencilRef: this.nextStencilRef(), stencilWrite: true };
    if (oncePerFeature) this.regl.clear({ depth: 1 });
    const stencilTest = oncePerFeature ? undefined : "notequal";
    draw({ ...stenciled, minCoverage: 0.95, oncePerFeature, stencilTest }, ranges);
    if (oncePerFeature) this.regl.clear({ depth: HORIZON_DEPTH });
    for (const minCoverage of [0.5, 0.01])
      draw({ ...stenciled, minCoverage, stencilTest: "notequal" }, ranges);
  }

  private nextStencilRef(): number {
    this.lastMask = undefined;
    this.stencilRef = (this.stencilRef % 255) + 1;
    return this.stencilRef;
  }
}

/**
 * Returns the size of a hairline. It extends past each edge's ends to make up for the coverage that
 * round joins would add, which matters most around a tiny island.
 */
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
