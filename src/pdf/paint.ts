import svgpath from "svgpath";
import type { Box } from "../geo/plane/box.ts";
import { boundingBox } from "../geo/plane/box.ts";
import { matrixOf } from "../io/maps/svg-outline.ts";
import type { Presentation, SvgNode } from "./svg-tree.ts";
import { numberOf } from "./svg-tree.ts";

/** This is what it takes to paint on a page. */
export interface Canvas {
  pdf: PDFKit.PDFDocument;
  /** Returns the element that `#id` or `url(#id)` refers to. */
  find(reference: string): SvgNode | undefined;
}

/** Adds the outline of a path, a rectangle or a circle to the current path. */
export function trace({ pdf }: Canvas, { name, attributes }: SvgNode): void {
  const [x, y, width, height, rx, cx, cy, r] = "x y width height rx cx cy r"
    .split(" ")
    .map((key) => numberOf(attributes, key));
  if (name === "circle") pdf.circle(cx, cy, r);
  else if (name === "path") pdf.path(attributes.d ?? "");
  else if (rx) pdf.roundedRect(x, y, width, height, rx);
  else pdf.rect(x, y, width, height);
}

export function paintShape(canvas: Canvas, node: SvgNode, style: Presentation): void {
  const { pdf } = canvas;
  const { hasFill, hasStroke } = setPaint(canvas, style, node);
  if (!hasFill && !hasStroke) return;
  trace(canvas, node);
  const rule = style["fill-rule"] === "evenodd" ? "even-odd" : "non-zero";
  if (!hasFill) pdf.stroke();
  else if (hasStroke) pdf.fillAndStroke(rule);
  else pdf.fill(rule);
}

/** Sets the colours and the line for a style. A gradient may need the box of the shape. */
export function setPaint(
  canvas: Canvas,
  style: Presentation,
  shape?: SvgNode,
): { hasFill: boolean; hasStroke: boolean } {
  const { pdf } = canvas;
  const { fill = "#000000", stroke = "none" } = style;
  const widthPx = numberOf(style, "stroke-width", 1);
  const [hasFill, hasStroke] = [fill !== "none", stroke !== "none" && widthPx > 0];
  const colorOf = (paint: string): string | PDFKit.PDFGradient => {
    const gradient = paint.startsWith("url") && canvas.find(paint);
    return gradient ? gradientOf(pdf, gradient, shape) : paint;
  };
  const opacityOf = (part: string): number =>
    numberOf(style, `${part}-opacity`, 1) * numberOf(style, "opacity", 1);
  if (hasFill) pdf.fillColor(colorOf(fill), opacityOf("fill"));
  if (hasStroke) {
    pdf.strokeColor(colorOf(stroke), opacityOf("stroke")).lineWidth(widthPx);
    pdf
      .lineCap((style["stroke-linecap"] ?? "butt") as "butt")
      .lineJoin((style["stroke-linejoin"] ?? "miter") as "miter");
    pdf.miterLimit(numberOf(style, "stroke-miterlimit", 4));
    const dashes = style["stroke-dasharray"]?.match(/[\d.]+/g)?.map(Number) ?? [];
    if (dashes.some(Boolean)) pdf.addContent(`[${dashes.join(" ")}] 0 d`);
  }
  return { hasFill, hasStroke };
}

/** PDFKit's gradients have this method, but its types do not. */
interface Transformable {
  setTransform(...matrix: number[]): void;
}

function gradientOf(
  pdf: PDFKit.PDFDocument,
  { name, attributes, children }: SvgNode,
  shape?: SvgNode,
): PDFKit.PDFGradient {
  const read = (key: string, fallback: number): number => numberOf(attributes, key, fallback);
  const [cx, cy] = [read("cx", 0.5), read("cy", 0.5)];
  const gradient =
    name === "linearGradient"
      ? pdf.linearGradient(read("x1", 0), read("y1", 0), read("x2", 1), read("y2", 0))
      : pdf.radialGradient(read("fx", cx), read("fy", cy), 0, cx, cy, read("r", 0.5));
  const [left, top, right, bottom] =
    attributes.gradientUnits || !shape ? [0, 0, 1, 1] : boxOf(shape);
  const toUserSpace = `matrix(${right - left} 0 0 ${bottom - top} ${left} ${top})`;
  (gradient as typeof gradient & Transformable).setTransform(
    ...matrixOf(`${toUserSpace} ${attributes.gradientTransform ?? ""}`),
  );
  // SVG extends the first colour back to the start, and PDFKit needs a stop there.
  children.forEach(({ attributes: stop }, i) => {
    const offset = numberOf(stop, "offset");
    for (const at of i === 0 && offset > 0 ? [0, offset] : [offset])
      gradient.stop(at, stop["stop-color"], numberOf(stop, "stop-opacity", 1));
  });
  return gradient;
}

/** A path's box is taken from its control points, which is exact for arcs at the quarters and near for other curves. */
function boxOf({ attributes }: SvgNode): Box {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((key) =>
    numberOf(attributes, key),
  );
  if (!attributes.d) return [x, y, x + width, y + height];
  const points: number[] = [];
  svgpath(attributes.d)
    .abs()
    .unarc()
    .iterate(([command, ...numbers], _, fromX, fromY) => {
      const values = numbers as number[];
      points.push(
        ...(command === "H" ? [values[0], fromY] : command === "V" ? [fromX, values[0]] : values),
      );
    });
  return boundingBox(points);
}
