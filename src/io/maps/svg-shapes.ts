import type { Document, Element } from "@xmldom/xmldom";
import { checkLimit } from "../limits.ts";
import { childElements } from "./parse-xml.ts";
import { lengthOf, outlineOf } from "./svg-outline.ts";
import { MAP_PROPERTIES, type SvgStyle, styleResolver } from "./svg-style.ts";

export interface SvgShape {
  /** This lists the element, followed by the ancestors that it is drawn within. */
  lineage: Element[];
  style: SvgStyle;
  /** Each subpath is a flat list of longitudes and latitudes. */
  subpaths: number[][];
}

export const CONTAINERS = new Set(["svg", "g", "a", "switch"]);

/**
 * Nested `use` elements multiply, so without this limit a small file could take forever to read.
 */
const MAX_REUSED = 200_000;

/** Returns the shapes that a document draws, in order. `size` is the size of its viewBox. */
export function shapesOf(document: Document, toDegrees: string, size: number[]): SvgShape[] {
  const styleOf = styleResolver(document, MAP_PROPERTIES);
  const find = referenceResolver(document);
  const shapes: SvgShape[] = [];
  let [vertices, reused] = [0, 0];

  const walk = (
    element: Element,
    outer: Element[],
    inherited: SvgStyle,
    outerTransform: string,
  ): void => {
    const style = styleOf(element, inherited);
    if (style.display === "none" || outer.includes(element)) return;
    const lineage = [element, ...outer];
    checkLimit("levels of nesting", lineage.length, `line ${element.lineNumber}`);
    if (outer.some(({ localName }) => localName === "use") && ++reused > MAX_REUSED) {
      throw new Error(`it reuses elements more than ${MAX_REUSED.toLocaleString("en")} times.`);
    }
    const placement = outer.length > 0 ? placementOf(element, size, outer[0]) : "";
    const transform = `${outerTransform} ${element.getAttribute("transform") ?? ""} ${placement}`;

    const name = element.localName ?? "";
    if (name === "use") {
      const target = find(hrefOf(element));
      if (target) walk(target, lineage, style, transform);
    } else if (CONTAINERS.has(name) || (name === "symbol" && outer[0].localName === "use")) {
      for (const child of childElements(element)) walk(child, lineage, style, transform);
    } else if (style.visibility !== "hidden" && Number(style.opacity) !== 0) {
      const subpaths = outlineOf(element, transform, size);
      for (const subpath of subpaths) vertices += subpath.length / 2;
      checkLimit("vertices", vertices);
      if (subpaths.length > 0) shapes.push({ lineage, style, subpaths });
    }
  };
  walk(document.documentElement as Element, [], {}, toDegrees);
  return shapes;
}

/** Returns the function that finds `#id` or `url(#id)`. It never looks outside the document. */
export function referenceResolver(document: Document): (reference: string) => Element | undefined {
  const byId = new Map(
    Array.from(document.getElementsByTagName("*"), (each) => [each.getAttribute("id"), each]),
  );
  return (reference) => byId.get(/^(?:url\(["']?)?#([^"')]+)/.exec(reference)?.[1] ?? "#");
}

export function hrefOf(element: Element): string {
  return element.getAttribute("href") ?? element.getAttribute("xlink:href") ?? "";
}

export function viewBoxOf(element: Element): number[] | undefined {
  const box = element
    .getAttribute("viewBox")
    ?.trim()
    .split(/[\s,]+/)
    .map(Number);
  return box?.length === 4 && box.every(Number.isFinite) && box[2] > 0 && box[3] > 0
    ? box
    : undefined;
}

/** Returns the transform that places the content of a `use`, a nested `svg`, or a `symbol` in its `use`. */
export function placementOf(element: Element, size: number[], outer: Element): string {
  if (!["use", "svg", "symbol"].includes(element.localName ?? "")) return "";
  const sized = element.localName === "symbol" ? outer : element;
  const shift = `translate(${lengthOf(element, "x", size[0])},${lengthOf(element, "y", size[1])})`;
  const box = viewBoxOf(element);
  if (!box) return shift;
  const [width, height] = ["width", "height"].map(
    (name, axis) => lengthOf(sized, name, size[axis]) || size[axis],
  );
  const scales = [width / box[2], height / box[3]];
  if (element.getAttribute("preserveAspectRatio") !== "none") scales.fill(Math.min(...scales));
  return `${shift} translate(${width / 2},${height / 2}) scale(${scales}) translate(${-box[0] - box[2] / 2},${-box[1] - box[3] / 2})`;
}
