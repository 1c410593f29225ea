import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Layer, TextLayer } from "../layers/layer.ts";
import type { PlacedPanel } from "../layout/panels.ts";
import type { Label } from "../layout/text/declutter.ts";
import { isOverlay } from "../scene/compile/compile.ts";
import type { Camera } from "../view/camera.ts";
import { discMarkup } from "./disc.ts";
import type { LayerMarkup } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, asLayer, parent } from "./markup.ts";
import { shapesMarkup } from "./shapes.ts";
import { curvesMarkup } from "./strokes.ts";
import { symbolsMarkup } from "./symbols.ts";
import { textMarkup } from "./text.ts";

/** What the layers of a panel are written with. */
export interface SvgContext {
  ids: Ids;
  definitions: string[];
  labels: Map<TextLayer, Label[]>;
  levelOf(pyramid: LodPyramid): Level;
}

/** A group for each mark. The shading goes over them, and text over that. */
export function panelMarkup({ marks, camera }: PlacedPanel, sheet: SvgContext): string[] {
  const { ids } = sheet;
  const shading = { id: ids.named("shading"), "pointer-events": "none" };
  const markIds = marks.map(({ name }) => ids.named(name));
  const group = (attributes: Attributes, layers: Layer[]): string =>
    layersGroup({ ...attributes, ...asLayer(String(attributes.id)) }, layers, camera, sheet);
  const [beneath, above]: string[][] = [[], []];
  for (const [i, { name, layers }] of marks.entries()) {
    const texts = layers.filter((layer) => layer.kind === "text");
    const others = layers.filter((layer) => layer.kind !== "text" && !isOverlay(layer));
    const hasOthers = others.length > 0 || texts.length === 0;
    if (hasOthers) beneath.push(group({ id: markIds[i], "data-mark": name }, others));
    if (texts.length > 0)
      above.push(
        group({ id: hasOthers ? ids.named(`${name} text`) : markIds[i], "data-mark": name }, texts),
      );
  }
  const overlays = marks.flatMap(({ layers }) => layers.filter(isOverlay));
  return [...beneath, ...(overlays.length > 0 ? [group(shading, overlays)] : []), ...above];
}

export function layersGroup(
  attributes: Attributes,
  layers: Layer[],
  camera: Camera,
  sheet: SvgContext,
): string {
  const parts = layers.map((layer) => layerMarkup(layer, camera, sheet));
  if (parts.length === 1)
    return parent("g", { ...attributes, ...parts[0].shared }, parts[0].elements);
  const children = parts.flatMap(({ shared, elements }) =>
    Object.keys(shared).length > 0 ? [parent("g", shared, elements)] : elements,
  );
  return parent("g", attributes, children);
}

function layerMarkup(
  layer: Layer,
  camera: Camera,
  { ids, definitions, labels, levelOf }: SvgContext,
): LayerMarkup {
  switch (layer.kind) {
    case "disc":
      return { shared: {}, elements: discMarkup(layer, camera, ids, definitions) };
    case "shape":
      return shapesMarkup(layer, levelOf(layer.pyramid), camera, ids);
    case "curve":
      return curvesMarkup(layer, camera);
    case "symbol":
      return symbolsMarkup(layer, camera);
    case "text":
      return textMarkup(layer, labels.get(layer) ?? []);
  }
}
