import { gridLonLat } from "../geo/grid.ts";
import type { SymbolLayer } from "../marks/layer.ts";
import { colorAt } from "../scales/color.ts";
import { type Camera, project } from "../view/camera.ts";
import { featureElement } from "./identity.ts";
import { type Attributes, paintAttributes } from "./markup.ts";

/** One element for each symbol in sight, and the attributes that they share. */
export function symbolsMarkup(
  layer: SymbolLayer,
  camera: Camera,
): { shared: Attributes; elements: string[] } {
  const { points, features, radii } = layer.symbols;
  const elements: string[] = [];
  for (let symbol = 0; symbol < features.length; symbol++) {
    const center = project(camera, gridLonLat(points, symbol));
    const reachPx = radii[symbol] + layer.strokeWidthPx / 2;
    if (
      !center?.every(
        (px, axis) => Math.abs(px - camera.origin[axis]) < camera.origin[axis] + reachPx,
      )
    )
      continue;
    const feature = features[symbol];
    const attributes = {
      cx: center[0],
      cy: center[1],
      r: radii[symbol],
      ...paintAttributes("fill", colorAt(layer.fill, feature)),
      ...paintAttributes("stroke", colorAt(layer.stroke, feature)),
    };
    elements.push(featureElement("circle", attributes, layer.features, feature));
  }
  return { shared: { "stroke-width": layer.strokeWidthPx }, elements };
}
