import type { Regl } from "regl";
import fillFrag from "../../shaders/fill.frag?raw";
import fillVert from "../../shaders/fill.vert?raw";
import hairlineFrag from "../../shaders/hairline.frag?raw";
import lineFrag from "../../shaders/line.frag?raw";
import lineVert from "../../shaders/line.vert?raw";
import { FILL_VERTEX_BYTES, LINE_VERTEX_BYTES } from "../geo/mesh/vertex-layout.ts";
import {
  BLEND_OVER,
  command,
  type From,
  floatAttribute,
  pointAttribute,
  shader,
} from "./command.ts";
import type { VertexShader } from "./draw-context.ts";
import type { MeshBuffers } from "./level-buffers.ts";
import type { Range } from "./ranges.ts";
import type { StyleProps } from "./style.ts";
import { styleUniforms } from "./style.ts";

/** A pass draws a mesh once. */
export interface Pass extends StyleProps {
  mesh: Pick<MeshBuffers, "vertices" | "elements">;
  /**
   * The stencil reference is a number from 1 to 255. With `stencilWrite`, the pass writes it to the
   * pixels that it draws. `stencilTest` says whether the pass draws only where it is, or is not.
   */
  stencilRef?: number;
  stencilWrite?: boolean;
  stencilTest?: "equal" | "notequal";
}

export interface FillPass extends Pass {
  blend: boolean;
  /** A mask writes only to the stencil buffer. */
  isMask?: boolean;
}

export interface LinePass extends Pass {
  /** The line extends this far beyond an edge's ends and to its sides, in device pixels. */
  halfSize: [number, number];
  /** Pixels with less coverage than this are discarded. Hairlines ignore this limit. */
  minCoverage?: number;
  /** If this is true, the depth test stops each feature from drawing a pixel twice. */
  oncePerFeature?: boolean;
}

export type DrawPass<Kind extends Pass> = (pass: Kind, ranges: Range[]) => void;

export function fillCommand(regl: Regl, vertexShader: VertexShader): DrawPass<FillPass> {
  return drawPass<FillPass>(regl, (from) => ({
    vert: vertexShader(fillVert),
    frag: shader(fillFrag),
    attributes: {
      point: from(({ mesh }) => pointAttribute(mesh.vertices, FILL_VERTEX_BYTES, 0)),
      feature: from(({ mesh }) => floatAttribute(mesh.vertices, FILL_VERTEX_BYTES, 8)),
    },
    depth: { enable: true, mask: false },
    colorMask: from(({ isMask }) => [!isMask, !isMask, !isMask, !isMask]),
    blend: { ...BLEND_OVER, enable: from(({ blend }) => blend) },
  }));
}

export function lineCommand(
  regl: Regl,
  kind: "hairline" | "wide",
  vertexShader: VertexShader,
  defines: string,
): DrawPass<LinePass> {
  return drawPass<LinePass>(regl, (from) => ({
    vert: vertexShader(lineVert),
    frag: shader(defines, kind === "hairline" ? hairlineFrag : lineFrag),
    attributes: {
      start: from(({ mesh }) => pointAttribute(mesh.vertices, LINE_VERTEX_BYTES, 0)),
      end: from(({ mesh }) =>
        pointAttribute(mesh.vertices, LINE_VERTEX_BYTES, 3 * LINE_VERTEX_BYTES),
      ),
      tags: from(({ mesh }) => floatAttribute(mesh.vertices, LINE_VERTEX_BYTES, 8)),
    },
    uniforms: {
      halfSize: from(({ halfSize }) => halfSize),
      minCoverage: from(({ minCoverage = 0 }) => minCoverage),
    },
    depth: { enable: from(({ oncePerFeature = false }) => oncePerFeature), func: "notequal" },
    blend: BLEND_OVER,
  }));
}

function drawPass<Kind extends Pass>(
  regl: Regl,
  describe: (from: From<Kind & Range>) => object,
): DrawPass<Kind> {
  const draw = command<Kind & Range>(regl, (from) => ({
    ...describe(from),
    primitive: "triangles",
    offset: from(({ offset }) => offset),
    count: from(({ count }) => count),
  }));
  const setUp = command<Pass>(regl, (from) => ({
    uniforms: styleUniforms(from),
    stencil: {
      enable: from(({ stencilRef }) => stencilRef !== undefined),
      func: from(({ stencilRef = 0, stencilTest }) => ({
        cmp: stencilTest ?? "always",
        ref: stencilRef,
        mask: 255,
      })),
      op: from(({ stencilWrite }) => ({
        fail: "keep",
        zfail: "keep",
        zpass: stencilWrite ? "replace" : "keep",
      })),
    },
    elements: from(({ mesh }) => mesh.elements),
  }));
  return (pass, ranges) => {
    if (ranges.length > 0) setUp(pass, () => draw(ranges.map((range) => ({ ...pass, ...range }))));
  };
}
