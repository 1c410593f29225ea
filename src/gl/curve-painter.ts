import type { Buffer, Elements, Regl } from "regl";
import curveFrag from "../../shaders/curve.frag?raw";
import curveChunk from "../../shaders/curve.glsl?raw";
import curveVert from "../../shaders/curve.vert?raw";
import roughFrag from "../../shaders/rough-curve.frag?raw";
import roughVert from "../../shaders/rough-curve.vert?raw";
import type { Curves } from "../geo/generate/curves.ts";
import { coarseToleranceRad } from "../geo/lod/pyramid.ts";
import { RIBBON_VERTEX_BYTES, ribbonIndices } from "../geo/mesh/ribbons.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { BLEND_OVER, command, floatAttribute, pointAttribute } from "./command.ts";
import type { Painter, Shaders } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import type { Range } from "./ranges.ts";
import type { StyleProps } from "./style.ts";
import { strokeProps, styleUniforms } from "./style.ts";
import type { Uploader } from "./upload.ts";

interface Props extends Range, StyleProps {
  vertices: Buffer;
  elements: Elements;
}

/** In a coarse frame a curve is within this distance of its exact place. */
const COARSE_ERROR_PX = 2;

/** In a coarse frame, curves up to this many device pixels wide are drawn as lines of one. */
const MAX_ROUGH_WIDTH_PX = 2.1;

/** Draws curves as ribbons, which unlike a chain of edges do not overlap themselves. */
export class CurvePainter {
  private readonly drawRibbons = commandVariants((shaders) => this.createCommand(shaders, false));
  private readonly drawLines = commandVariants((shaders) => this.createCommand(shaders, true));

  constructor(private readonly regl: Regl) {}

  /** Curves for a flat map have more points, so they are uploaded apart. */
  async upload(curves: Curves, uploader: Uploader, isFlat: boolean): Promise<Painter> {
    const {
      vertices: words,
      indices,
      starts,
      outlines,
    } = await runDataTask(isFlat ? "flatRibbonsOf" : "ribbonsOf", curves);
    const vertices = await uploader.vertices(words.length, 4, (first, end) =>
      words.subarray(first, end),
    );
    const exact = { elements: await uploader.indices(indices), starts };

    // A coarse frame shares the vertices. They are joined anew when the scale has changed enough.
    let coarse: (typeof exact & { key: string }) | undefined;
    const coarseAt = (toleranceRad: number, asLines: boolean): typeof exact => {
      const key = `${toleranceRad} ${asLines}`;
      if (coarse?.key !== key) {
        const joined = ribbonIndices(outlines, toleranceRad, asLines);
        const elements =
          coarse?.elements ?? uploader.own(this.regl.elements({ length: 4, type: "uint32" }));
        coarse = { elements: elements(joined.indices), starts: joined.starts, key };
      }
      return coarse;
    };

    return (style, context, only) => {
      const {
        camera: { projection },
        pixelRatio,
        isCoarse,
      } = context;
      const props = strokeProps(style, pixelRatio);
      if (!props) return;
      const asLines =
        !!isCoarse &&
        !style.dashPx &&
        !curves.hasArrows &&
        style.strokeWidthPx * pixelRatio <= MAX_ROUGH_WIDTH_PX;
      // A sag shows most at a globe's limb. On a flat map no point can be spared, as the seam needs them.
      const pxPerRad = projection.solid?.radiusPx ?? projection.finestPxPerRad;
      const toleranceRad = isFlat ? 0 : coarseToleranceRad(pxPerRad, COARSE_ERROR_PX);
      const { elements, starts: own } =
        isCoarse && (asLines || !isFlat) ? coarseAt(toleranceRad, asLines) : exact;
      const [offset, end] =
        only === undefined ? [0, own[own.length - 1]] : [own[only], own[only + 1]];
      const draw = (asLines ? this.drawLines : this.drawRibbons)(context, style);
      for (const sheet of context.sheets())
        sheet.run(() => draw({ ...props, vertices, elements, offset, count: end - offset }));
    };
  }

  private createCommand({ vertex, fragment, isDashed }: Shaders, asLines: boolean) {
    return command<Props>(this.regl, (from) => ({
      vert: vertex(curveChunk, asLines ? roughVert : curveVert),
      frag: fragment(asLines ? roughFrag : curveFrag),
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, RIBBON_VERTEX_BYTES, 0)),
        neighbour: from(({ vertices }) => pointAttribute(vertices, RIBBON_VERTEX_BYTES, 8)),
        tags: from(({ vertices }) => floatAttribute(vertices, RIBBON_VERTEX_BYTES, 16)),
        ...(isDashed && {
          alongRad: from(({ vertices }) => floatAttribute(vertices, RIBBON_VERTEX_BYTES, 32)),
        }),
      },
      uniforms: styleUniforms(from),
      elements: from(({ elements }) => elements),
      primitive: asLines ? "lines" : "triangles",
      offset: from(({ offset }) => offset),
      count: from(({ count }) => count),
      depth: { enable: false },
      blend: BLEND_OVER,
    }));
  }
}
