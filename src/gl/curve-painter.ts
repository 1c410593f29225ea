import type { Buffer, Elements, Regl } from "regl";
import curveFrag from "../../shaders/curve.frag?raw";
import curveVert from "../../shaders/curve.vert?raw";
import type { Curves } from "../geo/generate/curves.ts";
import { RIBBON_VERTEX_BYTES } from "../geo/mesh/ribbons.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { BLEND_OVER, command, floatAttribute, pointAttribute, shader } from "./command.ts";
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
  private readonly draw = commandVariants((vertexShader) =>
    command<Props>(this.regl, (from) => ({
      vert: vertexShader(curveVert),
      frag: shader(curveFrag),
      attributes: {
        point: from(({ vertices }) => pointAttribute(vertices, RIBBON_VERTEX_BYTES, 0)),
        neighbour: from(({ vertices }) => pointAttribute(vertices, RIBBON_VERTEX_BYTES, 8)),
        tags: from(({ vertices }) => floatAttribute(vertices, RIBBON_VERTEX_BYTES, 16)),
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

  async upload(curves: Curves, uploader: Uploader): Promise<Painter> {
    const { vertices: words, indices, starts } = await runDataTask("ribbonsOf", curves);
    const vertices = await uploader.vertices(words.length, 4, (first, end) =>
      words.subarray(first, end),
    );
    const elements = await uploader.indices(indices);
    return (style, context, only) => {
      const props = strokeProps(style, context.pixelRatio);
      const [offset, end] =
        only === undefined ? [0, starts[starts.length - 1]] : [starts[only], starts[only + 1]];
      if (props)
        this.draw(context, style)({ ...props, vertices, elements, offset, count: end - offset });
    };
  }
}
