import type { Regl } from "regl";
import fillFrag from "../../shaders/fill.frag?raw";
import fillVert from "../../shaders/fill.vert?raw";
import hairlineFrag from "../../shaders/hairline.frag?raw";
import lineFrag from "../../shaders/line.frag?raw";
import lineVert from "../../shaders/line.vert?raw";
import { FILL_VERTEX_BYTES, LINE_VERTEX_BYTES } from "../geo/mesh/vertex-layout.ts";
import { BLEND_OVER, command, type From, floatAttribute, pointAttribute } from "./command.ts";
import type { Shaders, SheetScope } from "./draw-context.ts";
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
  fadeBelowPx?: number;
  /** If this is true, the depth test stops each feature from drawing a pixel twice. */
  oncePerFeature?: boolean;
}

/** These are the ranges of a mesh that each sheet shows. */
export type SheetRanges = { sheet: SheetScope; ranges: Range[] }[];

export type DrawPass<Kind extends Pass> = (pass: Kind, parts: SheetRanges) => void;

export function fillCommand(regl: Regl, { vertex, fragment }: Shaders): DrawPass<FillPass> {
  return drawPass<FillPass>(regl, (from) => ({
    vert: vertex(fillVert),
    frag: fragment(fillFrag),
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
  { vertex, fragment, isDashed }: Shaders,
): DrawPass<LinePass> {
  return drawPass<LinePass>(regl, (from) => ({
    vert: vertex(lineVert),
    frag: fragment(kind === "hairline" ? hairlineFrag : lineFrag),
    attributes: {
      start: from(({ mesh }) => pointAttribute(mesh.vertices, LINE_VERTEX_BYTES, 0)),
      end: from(({ mesh }) =>
        pointAttribute(mesh.vertices, LINE_VERTEX_BYTES, 3 * LINE_VERTEX_BYTES),
      ),
      tags: from(({ mesh }) => floatAttribute(mesh.vertices, LINE_VERTEX_BYTES, 8)),
      ...(isDashed && {
        startRad: from(({ mesh }) => floatAttribute(mesh.vertices, LINE_VERTEX_BYTES, 16)),
        endRad: from(({ mesh }) =>
          floatAttribute(mesh.vertices, LINE_VERTEX_BYTES, 3 * LINE_VERTEX_BYTES + 16),
        ),
      }),
    },
    uniforms: {
      halfSize: from(({ halfSize }) => halfSize),
      fadeBelowPx: from(({ fadeBelowPx = 0 }) => fadeBelowPx),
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
  return (pass, parts) => {
    if (parts.length === 0) return;
    setUp(pass, () => {
      for (const { sheet, ranges } of parts)
        sheet.run(() => draw(ranges.map((range) => ({ ...pass, ...range }))));
    });
  };
}
