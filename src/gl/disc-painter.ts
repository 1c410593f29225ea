import type { Buffer, Elements, Regl } from "regl";
import discFrag from "../../shaders/disc.frag?raw";
import discVert from "../../shaders/disc.vert?raw";
import panelChunk from "../../shaders/panel.glsl?raw";
import type { DiscLayer, Layer } from "../layers/layer.ts";
import { isVisible } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { BLEND_OVER, command, shader } from "./command.ts";
import { circleFor, DISC_VERTEX_BYTES, discMesh } from "./disc-mesh.ts";
import type { DrawContext } from "./draw-context.ts";

interface Pass {
  offset: number;
  count: number;
  blend: boolean;
}

interface DiscBuffers {
  vertices: Buffer;
  elements: Elements;
  pixelRatio: number;
  /** Blending is most of the cost of a large disc, so its opaque part is drawn without blending. */
  passes: Pass[];
}

/** Draws the ocean, the atmosphere and the shade. */
export class DiscPainter {
  private readonly draw;
  /** The buffers are kept by what their disc looks like, so that an edit of the scene finds them again. */
  private readonly buffers = new Map<string, DiscBuffers>();

  constructor(private readonly regl: Regl) {
    this.draw = command<DiscBuffers & Pass>(regl, (from) => ({
      vert: shader(panelChunk, discVert),
      frag: shader(discFrag),
      attributes: {
        point: from(({ vertices }) => ({ buffer: vertices, stride: DISC_VERTEX_BYTES, offset: 0 })),
        tint: from(({ vertices }) => ({ buffer: vertices, stride: DISC_VERTEX_BYTES, offset: 16 })),
      },
      elements: from(({ elements }) => elements),
      depth: { enable: false },
      offset: from(({ offset }) => offset),
      count: from(({ count }) => count),
      blend: { ...BLEND_OVER, enable: from(({ blend }) => blend) },
    }));
  }

  paint(layer: DiscLayer, { camera, pixelRatio, gpu, discOpacity }: DrawContext): void {
    if (discOpacity === 0 || surroundsViewport(layer, camera)) return;
    const { width, height } = this.regl._gl.canvas;
    const contour = gpu.contour ?? circleFor(width, height);
    const key = `${JSON.stringify(layer)}\n${contour.key}`;
    let buffers = this.buffers.get(key);
    if (buffers?.pixelRatio !== pixelRatio) {
      this.freeBuffers(key);
      const { vertices, indices, opaqueCount } = discMesh(layer, pixelRatio, contour);
      if (indices.length === 0) return;
      buffers = {
        vertices: this.regl.buffer(vertices),
        elements: this.regl.elements(indices),
        pixelRatio,
        passes: [
          { offset: 0, count: opaqueCount, blend: false },
          { offset: opaqueCount, count: indices.length - opaqueCount, blend: true },
        ],
      };
      this.buffers.set(key, buffers);
    }
    for (const pass of buffers.passes)
      if (pass.count > 0) this.draw({ ...buffers, ...pass, blend: pass.blend || discOpacity < 1 });
  }

  /** Frees the buffers of every disc that these layers do not use. */
  keepOnly(layers: Layer[]): void {
    const used = layers
      .flatMap((layer) => (layer.kind === "disc" ? [layer, layer.onMap] : []))
      .map((disc) => JSON.stringify(disc));
    for (const key of this.buffers.keys())
      if (!used.includes(key.split("\n")[0])) this.freeBuffers(key);
  }

  private freeBuffers(key: string): void {
    this.buffers.get(key)?.vertices.destroy();
    this.buffers.get(key)?.elements.destroy();
    this.buffers.delete(key);
  }
}

/** Tests whether a disc is a ring, such as the atmosphere, with the whole viewport in its hole. */
function surroundsViewport({ stops, outline }: DiscLayer, { projection, box }: Camera): boolean {
  if (!projection.solid) return false;
  const inner = stops.some(({ color }) => isVisible(color)) ? stops[0] : stops[stops.length - 1];
  const hole = inner.radius - ((outline?.widthPx ?? 0) + 1) / projection.solid.radiusPx;
  return [box[0], box[2]].every((x) =>
    [box[1], box[3]].every((y) => projection.footprint.limbDistance([x, y]) < hole),
  );
}
