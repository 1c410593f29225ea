import { clipLineToBox, clipRingsToBox } from "../geo/plane/clip-box.ts";
import { widen } from "../geo/project/azimuthal.ts";
import { traceCircle } from "../geo/project/clip.ts";
import type { DiscLayer } from "../layers/layer.ts";
import { isVisible } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { limbMatrix } from "../view/projection/spheroid.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, element, paintAttributes, parent, stopElement } from "./markup.ts";
import { linesData, ringsData } from "./path-data.ts";

/** The elements of a disc layer. Its gradient is added to `definitions`. */
export function discMarkup(
  given: DiscLayer,
  camera: Camera,
  ids: Ids,
  definitions: string[],
): string[] {
  const layer = camera.isSolid ? given : given.onMap;
  if (!layer) return [];
  const { stops, outline } = layer;
  const innerPx = stops[0].radius * camera.radiusPx;
  const outerPx = stops[stops.length - 1].radius * camera.radiusPx;
  const elements: string[] = [];

  const area = stops.some(({ color }) => isVisible(color)) && band(camera, innerPx, outerPx);
  if (area) {
    const fill = fillOf(layer, camera, ids, definitions);
    elements.push(element(area.name, { id: ids.named(layer.name), ...fill, ...area.geometry }));
  }
  const line =
    outline?.widthPx && isVisible(outline.color) && rim(camera, outerPx, outline.widthPx);
  if (line) {
    const stroke = { ...paintAttributes("stroke", outline.color), "stroke-width": outline.widthPx };
    elements.push(
      element(line.name, { id: ids.named("outline"), fill: "none", ...stroke, ...line.geometry }),
    );
  }
  return elements;
}

interface Figure {
  name: "circle" | "path";
  geometry: Attributes;
}

/** What is in the frame between two circles. A hole lets an editor's clicks through. */
function band(camera: Camera, innerPx: number, outerPx: number): Figure | undefined {
  if (innerPx === 0 && isWholeCircle(camera, outerPx)) return circle(camera, outerPx);
  if (innerPx * (1 - 3 * (camera.e2 ?? 0)) > Math.hypot(camera.width, camera.height) / 2)
    return undefined;
  const rings = [outerPx, innerPx].filter(Boolean).flatMap((radiusPx) => ringsAt(camera, radiusPx));
  const d = ringsData(clipRingsToBox(rings, camera.box));
  return d ? { name: "path", geometry: { "fill-rule": "evenodd", d } } : undefined;
}

function rim(camera: Camera, radiusPx: number, widthPx: number): Figure | undefined {
  if (isWholeCircle(camera, radiusPx)) return circle(camera, radiusPx);
  const lens = widen(camera, widthPx / 2);
  const rings = ringsAt({ ...camera, ...lens }, radiusPx);
  const d = linesData(
    rings.flatMap((ring) => clipLineToBox([...ring, ring[0], ring[1]], lens.box)),
  );
  return d ? { name: "path", geometry: { "stroke-linecap": "round", d } } : undefined;
}

function isWholeCircle({ width, height, plot, e2 }: Camera, radiusPx: number): boolean {
  return !plot && !e2 && radiusPx <= Math.min(width, height) / 2;
}

function circle({ origin: [cx, cy] }: Camera, r: number): Figure {
  return { name: "circle", geometry: { cx, cy, r } };
}

/** A circle about the middle, or the ellipse or the flat map's outline that stands for it. */
function ringsAt(camera: Camera, radiusPx: number): number[][] {
  if (camera.plot) return camera.plot.outline();
  const ring: number[] = [];
  traceCircle(camera, radiusPx)(-1e-9, 2 * Math.PI - 1e-9, ring);
  if (!camera.e2) return [ring];
  const [a, b, c, d, x, y] = squashOf(camera);
  return [
    ring.map((_, i) =>
      i % 2 === 0 ? a * ring[i] + c * ring[i + 1] + x : b * ring[i - 1] + d * ring[i] + y,
    ),
  ];
}

/** Takes a sphere's disc in the frame to an ellipsoid's. */
function squashOf(camera: Camera): number[] {
  const [a, b, c, d, x, y] = limbMatrix(camera);
  const [left, top] = camera.origin;
  return [
    a,
    b,
    c,
    d,
    left + x * camera.radiusPx - a * left - c * top,
    top + y * camera.radiusPx - b * left - d * top,
  ];
}

function fillOf(layer: DiscLayer, camera: Camera, ids: Ids, definitions: string[]): Attributes {
  const { stops, focus } = layer;
  if (stops.every(({ color }) => color === stops[0].color))
    return paintAttributes("fill", stops[0].color);

  const [cx, cy] = camera.origin;
  const outer = stops[stops.length - 1].radius;
  const geometry = {
    gradientUnits: "userSpaceOnUse",
    gradientTransform: camera.e2
      ? `matrix(${squashOf(camera)
          .map((term) => Number(term.toFixed(6)))
          .join(" ")})`
      : undefined,
    cx,
    cy,
    r: outer * camera.radiusPx,
    fx: focus && cx + focus[0] * camera.radiusPx,
    fy: focus && cy + focus[1] * camera.radiusPx,
  };
  const stopElements = stops.map(({ radius, color }) => stopElement(radius / outer, color));
  const id = ids.forContent(layer.name, parent("radialGradient", geometry, stopElements));
  definitions.push(parent("radialGradient", { id, ...geometry }, stopElements));
  return { fill: `url(#${id})` };
}
