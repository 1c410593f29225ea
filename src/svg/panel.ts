import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { LayerGroup } from "../layers/draw-order.ts";
import { drawOrder } from "../layers/draw-order.ts";
import type { Layer, TextLayer } from "../layers/layer.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Label } from "../layout/text/declutter.ts";
import type { Camera } from "../view/camera.ts";
import { discMarkup } from "./disc.ts";
import type { LayerMarkup } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, asLayer, parent } from "./markup.ts";
import { shapesMarkup } from "./shapes.ts";
import { curvesMarkup } from "./strokes.ts";
import { symbolsMarkup } from "./symbols.ts";
import { textMarkup } from "./text.ts";

/** The context holds the state that is needed to write the layers of a panel. */
export interface SvgContext {
  ids: Ids;
  definitions: string[];
  labels: Map<TextLayer, Label[]>;
  levelOf(pyramid: LodPyramid): Level;
}

/** Writes one `<g>` for each of a panel's groups of layers, in draw order. */
export function panelMarkup({ marks, camera }: Panel, context: SvgContext): string[] {
  const { ids } = context;
  // Groups get their ids before any feature does, so that a country cannot take a mark's name.
  const shadingId = ids.named("shading");
  const unusedIds = new Map(marks.map((mark) => [mark, ids.named(mark.name)]));
  const attributesOf = ({ stage, mark }: LayerGroup): Attributes => {
    if (!mark) return { id: shadingId, "pointer-events": "none" };
    const id = unusedIds.get(mark) ?? ids.named(`${mark.name} ${stage}`);
    unusedIds.delete(mark);
    return { id, "data-mark": mark.name };
  };
  return drawOrder(marks).map((group) => {
    const attributes = attributesOf(group);
    return layersGroup(
      { ...attributes, ...asLayer(String(attributes.id)) },
      group.layers,
      camera,
      context,
    );
  });
}

export function layersGroup(
  attributes: Attributes,
  layers: Layer[],
  camera: Camera,
  context: SvgContext,
): string {
  const parts = layers.map((layer) => layerMarkup(layer, camera, context));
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
