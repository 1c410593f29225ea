import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { LayerGroup } from "../layers/draw-order.ts";
import { drawOrder } from "../layers/draw-order.ts";
import type { Layer, OverlaidLayer } from "../layers/layer.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Camera } from "../view/camera.ts";
import { discMarkup } from "./disc.ts";
import type { LayerMarkup } from "./identity.ts";
import type { Ids } from "./ids.ts";
import { type Attributes, asLayer, element, parent } from "./markup.ts";
import { maskData, shapesMarkup } from "./shapes.ts";
import { curvesMarkup } from "./strokes.ts";
import { symbolsMarkup } from "./symbols.ts";

/** The context holds the state that is needed to write the layers of a panel. */
export interface SvgContext {
  ids: Ids;
  definitions: string[];
  /** Writes a layer of text. The viewer has no use for this, because its overlay draws the text. */
  textMarkup?(layer: OverlaidLayer): LayerMarkup;
  /** This markup goes over the map, and under its text. */
  insets?: string[];
  levelOf(pyramid: LodPyramid): Level | undefined;
}

const NOTHING: LayerMarkup = { shared: {}, elements: [] };

/** Writes one `<g>` for each of a panel's groups of layers, in draw order. */
export function panelMarkup({ marks, camera }: Panel, context: SvgContext): string[] {
  const { ids } = context;
  // Groups get their ids before any feature does, so that a country cannot take a mark's name.
  const shadingIds = [ids.named("shading"), ids.named("rim")];
  const unusedIds = new Map(marks.map((mark) => [mark, ids.named(mark.name)]));
  const attributesOf = ({ stage, mark }: LayerGroup): Attributes => {
    if (!mark) return { id: shadingIds.shift(), "pointer-events": "none" };
    const id = unusedIds.get(mark) ?? ids.named(`${mark.name} ${stage}`);
    unusedIds.delete(mark);
    return { id, "data-mark": mark.name };
  };
  const groups = drawOrder(marks);
  const markup = groups.map((group) => {
    const attributes = attributesOf(group);
    return layersGroup(
      { ...attributes, ...asLayer(String(attributes.id)) },
      group.layers,
      camera,
      context,
    );
  });
  const mapCount = groups.filter(({ stage }) => stage !== "text").length;
  return markup.toSpliced(mapCount, 0, ...(context.insets ?? []));
}

export function layersGroup(
  attributes: Attributes,
  layers: Layer[],
  camera: Camera,
  context: SvgContext,
): string {
  const clipPaths = new Map<LodPyramid, string>();
  const parts = layers.map((layer): LayerMarkup => {
    const { shared, elements } = layerMarkup(layer, camera, context);
    if (layer.kind !== "shape" || !layer.mask || elements.length === 0) return { shared, elements };
    const id = clipPaths.get(layer.mask) ?? defineClipPath(layer.mask, camera, context);
    clipPaths.set(layer.mask, id);
    return { shared: { ...shared, "clip-path": `url(#${id})` }, elements };
  });
  if (parts.length === 1)
    return parent("g", { ...attributes, ...parts[0].shared }, parts[0].elements);
  const children = parts.flatMap(({ shared, elements }) =>
    Object.keys(shared).length > 0 && elements.length > 0
      ? [parent("g", shared, elements)]
      : elements,
  );
  return parent("g", attributes, children);
}

function defineClipPath(
  mask: LodPyramid,
  camera: Camera,
  { ids, definitions, levelOf }: SvgContext,
): string {
  const [id, level] = [ids.named("land"), levelOf(mask)];
  const d = level && maskData(level, camera);
  definitions.push(
    parent("clipPath", { id }, [d ? element("path", { "clip-rule": "evenodd", d }) : ""]),
  );
  return id;
}

function layerMarkup(
  layer: Layer,
  camera: Camera,
  { ids, definitions, textMarkup, levelOf }: SvgContext,
): LayerMarkup {
  switch (layer.kind) {
    case "disc":
      return { shared: {}, elements: discMarkup(layer, camera, ids, definitions) };
    case "shape": {
      const level = levelOf(layer.pyramid);
      return level ? shapesMarkup(layer, level, camera, ids) : NOTHING;
    }
    case "curve":
      return curvesMarkup(layer, camera);
    case "symbol":
      return symbolsMarkup(layer, camera);
    default:
      return textMarkup?.(layer) ?? NOTHING;
  }
}
