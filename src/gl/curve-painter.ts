import type { Buffer, Elements, Regl } from "regl";
import curveFrag from "../../shaders/curve.frag?raw";
import curveVert from "../../shaders/curve.vert?raw";
import type { Curves } from "../geo/generate/curves.ts";
import { coarseToleranceRad } from "../geo/lod/pyramid.ts";
import { RIBBON_VERTEX_BYTES, ribbonIndices } from "../geo/mesh/ribbons.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { BLEND_OVER, command, floatAttribute, pointAttribute } from "./command.ts";
import type { Painter } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import type { Range } from "./ranges.ts";
import type { StyleProps } from "./style.ts";
import { strokeProps, styleUniforms } from "./style.ts";
import type { Uploader } from "./upload.ts";

interface Props extends Range, StyleProps {
  vertices: Buffer;
  elements: Elements;
}

/** Draws curves as ribbons, which unlike a chain of edges do not overlap themselves. */
export class CurvePainter {
  private readonly draw = commandVariants(({ vertex, fragment, isDashed }) =>
    command<Props>(this.regl, (from) => ({
      vert: vertex(curveVert),
      frag: fragment(curveFrag),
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
      primitive: "triangles",
      offset: from(({ offset }) => offset),
      count: from(({ count }) => count),
      depth: { enable: false },
      blend: BLEND_OVER,
    })),
  );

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

    // The coarse triangles share the vertices. They are joined anew when the scale has changed enough.
    let coarse: (typeof exact & { toleranceRad: number }) | undefined;
    const coarseAt = (toleranceRad: number): typeof exact => {
      if (coarse?.toleranceRad !== toleranceRad) {
        const joined = ribbonIndices(outlines, toleranceRad);
        const elements =
          coarse?.elements ?? uploader.own(this.regl.elements({ length: 4, type: "uint32" }));
        coarse = { elements: elements(joined.indices), starts: joined.starts, toleranceRad };
      }
      return coarse;
    };

    return (style, context, only) => {
      const props = strokeProps(style, context.pixelRatio);
      if (!props) return;
      const { elements, starts: own } =
        context.isCoarse && !isFlat
          ? coarseAt(coarseToleranceRad(context.camera.projection.finestPxPerRad))
          : exact;
      const [offset, end] =
        only === undefined ? [0, own[own.length - 1]] : [own[only], own[only + 1]];
      for (const sheet of context.sheets())
        sheet.run(() =>
          this.draw(context, style)({ ...props, vertices, elements, offset, count: end - offset }),
        );
    };
  }
}
