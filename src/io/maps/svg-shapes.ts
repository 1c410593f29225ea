import type { Document, Element } from "@xmldom/xmldom";
import { checkLimit } from "../limits.ts";
import { childElements } from "./parse-xml.ts";
import { lengthOf, outlineOf } from "./svg-outline.ts";
import { type SvgStyle, styleResolver } from "./svg-style.ts";

export interface SvgShape {
  /** The element, and then those that it is drawn within. */
  lineage: Element[];
  style: SvgStyle;
  /** Flat lists of longitude and latitude. */
  subpaths: number[][];
}

const CONTAINERS = new Set(["svg", "g", "a", "switch"]);

/** A `use` of a group of `use`s multiplies, and a small file could keep the walk going for ever. */
const MAX_REUSED = 200_000;

/** The shapes that a document draws, in order. `size` is that of its viewBox. */
export function shapesOf(document: Document, toDegrees: string, size: number[]): SvgShape[] {
  const styleOf = styleResolver(document);
  const byId = new Map(
    Array.from(document.getElementsByTagName("*"), (each) => [`#${each.getAttribute("id")}`, each]),
  );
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
    const placement = outer.length > 0 ? placementOf(element, size) : "";
    const transform = `${outerTransform} ${element.getAttribute("transform") ?? ""} ${placement}`;

    const name = element.localName ?? "";
    if (name === "use") {
      // Only what is in this document: a link to any other is not followed.
      const target = byId.get(
        element.getAttribute("href") ?? element.getAttribute("xlink:href") ?? "",
      );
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

/** Where a `use` or an inner `svg` puts its content. */
function placementOf(element: Element, size: number[]): string {
  if (element.localName !== "use" && element.localName !== "svg") return "";
  const shift = `translate(${lengthOf(element, "x", size[0])},${lengthOf(element, "y", size[1])})`;
  const box = viewBoxOf(element);
  if (!box) return shift;
  const [width, height] = ["width", "height"].map(
    (name, axis) => lengthOf(element, name, size[axis]) || size[axis],
  );
  const scales = [width / box[2], height / box[3]];
  if (element.getAttribute("preserveAspectRatio") !== "none") scales.fill(Math.min(...scales));
  return `${shift} translate(${width / 2},${height / 2}) scale(${scales}) translate(${-box[0] - box[2] / 2},${-box[1] - box[3] / 2})`;
}
