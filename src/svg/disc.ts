import { padBox } from "../geo/plane/box.ts";
import { clipLineToBox, clipRingsToBox } from "../geo/plane/clip-box.ts";
import type { DiscLayer } from "../layers/layer.ts";
import { discFor } from "../layers/layer.ts";
import { isVisible } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import type { Projection } from "../view/projection/projection.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, element, paintAttributes, parent, stopElement } from "./markup.ts";
import { linesData, ringsData } from "./path-data.ts";

/** Returns the elements of a disc layer, and adds its gradient to `definitions`. */
export function discMarkup(
  given: DiscLayer,
  camera: Camera,
  ids: Ids,
  definitions: string[],
): string[] {
  const layer = discFor(given, camera.projection);
  if (!layer) return [];
  const { stops, outline } = layer;
  const [inner, outer] = [stops[0].radius, stops[stops.length - 1].radius];
  const elements: string[] = [];

  const area = stops.some(({ color }) => isVisible(color)) && annulusShape(camera, inner, outer);
  if (area) {
    const fill = fillOf(layer, camera.projection, ids, definitions);
    elements.push(element(area.name, { id: ids.named(layer.name), ...fill, ...area.geometry }));
  }
  const line =
    outline?.widthPx && isVisible(outline.color) && outlineShape(camera, outer, outline.widthPx);
  if (line) {
    const stroke = { ...paintAttributes("stroke", outline.color), "stroke-width": outline.widthPx };
    elements.push(
      element(line.name, { id: ids.named("outline"), fill: "none", ...stroke, ...line.geometry }),
    );
  }
  return elements;
}

interface SvgShape {
  name: "circle" | "path";
  geometry: Attributes;
}

/**
 * Returns the visible part of the annulus between two radii. Its hole lets clicks in a drawing
 * program reach what is underneath.
 */
function annulusShape(camera: Camera, inner: number, outer: number): SvgShape | undefined {
  const circle = inner === 0 && wholeCircle(camera, outer);
  if (circle) return circle;
  const rings = [outer, inner]
    .filter(Boolean)
    .flatMap((scale) => camera.projection.outline(camera.box, scale));
  const d = ringsData(clipRingsToBox(rings, camera.box));
  return d ? { name: "path", geometry: { "fill-rule": "evenodd", d } } : undefined;
}

function outlineShape(camera: Camera, scale: number, widthPx: number): SvgShape | undefined {
  const circle = wholeCircle(camera, scale);
  if (circle) return circle;
  const box = padBox(camera.box, widthPx / 2);
  const rings = camera.projection.outline(box, scale);
  const d = linesData(rings.flatMap((ring) => clipLineToBox([...ring, ring[0], ring[1]], box)));
  return d ? { name: "path", geometry: { "stroke-linecap": "round", d } } : undefined;
}

/**
 * Returns a `<circle>` if the outline is a true circle that the viewport does not cut, because that
 * is easier to edit than a path.
 */
function wholeCircle({ projection, viewport }: Camera, scale: number): SvgShape | undefined {
  const { circle } = projection.footprint;
  if (!circle) return undefined;
  const [[cx, cy], r] = [circle.center, scale * circle.radiusPx];
  return r <= Math.min(viewport.width, viewport.height) / 2
    ? { name: "circle", geometry: { cx, cy, r } }
    : undefined;
}

function fillOf(
  layer: DiscLayer,
  { solid }: Projection,
  ids: Ids,
  definitions: string[],
): Attributes {
  const { stops, focus } = layer;
  if (!solid || stops.every(({ color }) => color === stops[0].color))
    return paintAttributes("fill", stops[0].color);

  const [cx, cy] = solid.center;
  const outer = stops[stops.length - 1].radius;
  const geometry = {
    gradientUnits: "userSpaceOnUse",
    gradientTransform:
      solid.transform &&
      `matrix(${solid.transform.map((term) => Number(term.toFixed(6))).join(" ")})`,
    cx,
    cy,
    r: outer * solid.radiusPx,
    fx: focus && cx + focus[0] * solid.radiusPx,
    fy: focus && cy + focus[1] * solid.radiusPx,
  };
  const stopElements = stops.map(({ radius, color }) => stopElement(radius / outer, color));
  const id = ids.forContent(layer.name, parent("radialGradient", geometry, stopElements));
  definitions.push(parent("radialGradient", { id, ...geometry }, stopElements));
  return { fill: `url(#${id})` };
}
