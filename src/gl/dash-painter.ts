import type { Buffer, Regl } from "regl";
import dashFrag from "../../shaders/dash.frag?raw";
import dashVert from "../../shaders/dash.vert?raw";
import { GrowableArray } from "../arrays/growable-array.ts";
import type { Level } from "../geo/lod/level.ts";
import type { CurveLayer, ShapeLayer } from "../layers/layer.ts";
import type { Stroke } from "../layers/strokes.ts";
import { borderStrokes, curveStrokes, lineStrokes } from "../layers/strokes.ts";
import { BLEND_OVER, command, floatAttribute } from "./command.ts";
import type { DrawContext } from "./draw-context.ts";
import { commandVariants } from "./draw-context.ts";
import type { Style, StyleProps } from "./style.ts";
import { strokeProps, styleUniforms } from "./style.ts";

interface Props extends StyleProps {
  hasJoins: boolean;
  count: number;
}

const VERTEX_BYTES = 32;

/**
 * Draws the wide dashes of a picture at rest. The lines are projected on the CPU, since only their
 * lengths on the screen say where an export has each dash.
 */
export class DashPainter {
  private readonly vertices: Buffer;

  private readonly draw = commandVariants(({ vertex, fragment }) =>
    command<Props>(this.regl, (from) => ({
      vert: vertex(dashVert),
      frag: fragment(dashFrag),
      attributes: {
        corner: floatAttribute(this.vertices, VERTEX_BYTES, 0),
        edge: floatAttribute(this.vertices, VERTEX_BYTES, 16),
      },
      uniforms: {
        ...styleUniforms(from),

        hasJoins: from(({ hasJoins }) => Number(hasJoins)),
      },
      count: from(({ count }) => count),
      depth: { enable: false },
      blend: BLEND_OVER,
    })),
  );

  constructor(private readonly regl: Regl) {
    this.vertices = regl.buffer({ usage: "stream", length: VERTEX_BYTES });
  }

  /** A shape layer is drawn from its level. */
  paint(
    layer: ShapeLayer | CurveLayer,
    level: Level | undefined,
    style: Style,
    context: DrawContext,
  ): void {
    const { camera, pixelRatio } = context;
    const props = strokeProps(style, pixelRatio);
    const strokes =
      layer.kind === "curve"
        ? curveStrokes(layer, camera)
        : level
          ? [...borderStrokes(layer, level, camera), ...lineStrokes(layer, level, camera)]
          : [];
    if (!props || strokes.length === 0) return;
    const data = verticesOf(strokes, style.strokeWidthPx / 2 + 1);
    this.vertices({ usage: "stream", data });
    const hasJoins = !style.stroke?.isTranslucent;
    this.draw(context, style)({ ...props, hasJoins, count: data.byteLength / VERTEX_BYTES });
  }
}

/** Returns one triangle that covers each edge, like those that `line.vert` makes. */
function verticesOf(strokes: Stroke[], halfWidthPx: number): Float32Array {
  const floats = new GrowableArray(new Float32Array(4096));
  for (const { feature, lines } of strokes) {
    for (const line of lines) {
      // The points are rounded as in the SVG, or the two renderers would measure a long line
      // differently.
      const xy = line.map((px) => Math.round(10 * px) / 10);
      const lengthAt = (i: number): number =>
        Math.sqrt((xy[i] - xy[i - 2]) ** 2 + (xy[i + 1] - xy[i - 1]) ** 2);
      let [total, start] = [0, 0];
      for (let i = 2; i < xy.length; i += 2) total += lengthAt(i);
      for (let i = 2; i < xy.length; i += 2) {
        const length = lengthAt(i);
        const [dx, dy] = [(xy[i] - xy[i - 2]) / length, (xy[i + 1] - xy[i - 1]) / length];
        for (let corner = 0; corner < 3 && length > 0; corner++) {
          const along =
            length / 2 + (corner === 2 ? 0 : 4 * corner - 2) * (length / 2 + halfWidthPx);
          const across = (corner === 2 ? 3 : -1) * halfWidthPx;
          floats.addThree(
            xy[i - 2] + along * dx - across * dy,
            xy[i - 1] + along * dy + across * dx,
            start + along,
          );
          floats.addThree(across, start, start + length);
          floats.add(total);
          floats.add(feature);
        }
        start += length;
      }
    }
  }
  return floats.view();
}
