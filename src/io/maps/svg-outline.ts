import type { Element } from "@xmldom/xmldom";
import svgpath from "svgpath";
import { FileError } from "../problems.ts";

/** A flattened curve may deviate from the true curve by this much, which is about 200 m. */
const TOLERANCE_DEG = 0.002;

export function lengthOf(element: Element, name: string, referenceLength = 0): number {
  const text = element.getAttribute(name)?.trim() ?? "";
  return (Number.parseFloat(text) || 0) * (text.endsWith("%") ? referenceLength / 100 : 1);
}

/**
 * Returns a shape's subpaths as flat lists of coordinates, after `transform`. An element that is
 * not a shape has none.
 */
export function outlineOf(element: Element, transform: string, size: number[]): number[][] {
  const path = pathOf(element, size);
  if (!path) return [];
  const subpaths: number[][] = [];
  let points: number[] = [];
  path
    .abs()
    .unshort()
    .unarc()
    .transform(transform)
    .iterate(([command, ...numbers], _, x, y) => {
      if (command === "M" || points.length === 0) {
        points = command === "M" ? [] : [x, y];
        subpaths.push(points);
      }
      if (command === "H") points.push(numbers[0] as number, y);
      else if (command === "V") points.push(x, numbers[0] as number);
      else if (command === "C" || command === "Q")
        flattenCurve([x, y, ...(numbers as number[])], points);
      else if (numbers.length > 0) points.push(...(numbers as number[]));
      else {
        points.push(points[0], points[1]);
        points = [];
      }
    });
  return subpaths;
}

/** Returns a shape as a path, or nothing if the element is not a shape. */
export function pathOf(
  element: Element,
  [width, height]: number[],
): ReturnType<typeof svgpath> | undefined {
  const data = pathDataOf(element, width, height);
  const path = data ? svgpath(data) : undefined;
  if (path?.err)
    throw new FileError(
      `line ${element.lineNumber}`,
      `this ${element.localName} cannot be read: ${path.err.replace("SvgPath: ", "")}.`,
    );
  return path;
}

/** Returns the six numbers of a list of transforms, from where it takes three points. */
export function matrixOf(transform: string): [number, number, number, number, number, number] {
  const moved: number[] = [];
  svgpath("M0 0L1 0L0 1")
    .transform(transform)
    .iterate(([, ...point]) => void moved.push(...(point as number[])));
  const [x, y, ...axes] = moved;
  return [axes[0] - x, axes[1] - y, axes[2] - x, axes[3] - y, x, y];
}

function pathDataOf(element: Element, width: number, height: number): string | undefined {
  const x = (name: string): number => lengthOf(element, name, width);
  const y = (name: string): number => lengthOf(element, name, height);
  const ellipse = (rx: number, ry: number): string =>
    `M${x("cx") - rx},${y("cy")}a${rx},${ry} 0 1 0 ${2 * rx},0a${rx},${ry} 0 1 0 ${-2 * rx},0z`;
  const points = element.getAttribute("points")?.trim();
  switch (element.localName) {
    case "path":
      return element.getAttribute("d")?.trim();
    case "polygon":
      return points && `M${points}z`;
    case "polyline":
      return points && `M${points}`;
    case "line":
      return `M${x("x1")},${y("y1")}L${x("x2")},${y("y2")}`;
    case "rect":
      return rectData(
        x("x"),
        y("y"),
        x("width"),
        y("height"),
        x("rx") || y("ry"),
        y("ry") || x("rx"),
      );
    case "circle":
      return ellipse(x("r"), x("r"));
    case "ellipse":
      return ellipse(x("rx"), y("ry"));
    default:
      return undefined;
  }
}

function rectData(
  x: number,
  y: number,
  width: number,
  height: number,
  rx: number,
  ry: number,
): string {
  if (!(rx > 0 && ry > 0)) return `M${x},${y}h${width}v${height}h${-width}z`;
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const [across, down] = [width - 2 * a, height - 2 * b];
  const turn = (right: number, lower: number): string =>
    `a${a},${b} 0 0 1 ${right * a},${lower * b}`;
  return `M${x + a},${y}h${across}${turn(1, 1)}v${down}${turn(-1, 1)}h${-across}${turn(-1, -1)}v${-down}${turn(1, -1)}z`;
}

const MAX_STEPS = 256;

/**
 * Flattens a Bézier curve of any degree and appends the points. Wang's formula gives the number of
 * steps, and de Casteljau's algorithm gives each point.
 */
function flattenCurve(controls: number[], points: number[]): void {
  const degree = controls.length / 2 - 1;
  let maxSecondDifference = 0;
  for (let i = 0; i + 4 < controls.length; i += 2) {
    const secondDifference = (at: number): number =>
      controls[at] - 2 * controls[at + 2] + controls[at + 4];
    maxSecondDifference = Math.max(
      maxSecondDifference,
      Math.hypot(secondDifference(i), secondDifference(i + 1)),
    );
  }
  const steps = Math.min(
    MAX_STEPS,
    Math.ceil(Math.sqrt((degree * (degree - 1) * maxSecondDifference) / (8 * TOLERANCE_DEG))),
  );
  for (let step = 1; step < steps; step++) {
    const blend = [...controls];
    for (let length = blend.length - 2; length > 0; length -= 2) {
      for (let i = 0; i < length; i++) blend[i] += (step / steps) * (blend[i + 2] - blend[i]);
    }
    points.push(blend[0], blend[1]);
  }
  points.push(controls[2 * degree], controls[2 * degree + 1]);
}
