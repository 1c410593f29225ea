import { levelFor } from "../geo/detail.ts";
import type { Layer, TextLayer } from "../marks/layer.ts";
import { isVisible } from "../scales/color.ts";
import {
  compileScene,
  type Drawing,
  isOverlay,
  type LoadOptions,
  layersOf,
} from "../scene/compile.ts";
import { resolveView } from "../scene/resolve-view.ts";
import type { Scene } from "../scene/schema.ts";
import { type Camera, createCamera } from "../view/camera.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import { annotationsMarkup } from "./annotations.ts";
import { discMarkup } from "./disc.ts";
import type { LayerMarkup } from "./identity.ts";
import { Ids } from "./ids.ts";
import { type Attributes, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { placeText } from "./place-text.ts";
import { shapesMarkup } from "./shapes.ts";
import { curvesMarkup } from "./strokes.ts";
import { symbolsMarkup } from "./symbols.ts";
import { textMarkup } from "./text.ts";
import type { Label } from "./thin-text.ts";

const DEFAULT_SIDE_PX = 800;

/** A scene as an SVG document. It needs no GPU and no DOM. */
export async function renderSVG(scene: Scene = {}, options: LoadOptions = {}): Promise<string> {
  const drawing = await compileScene(scene, options);
  return drawSVG(drawing, cameraOf(drawing));
}

/** The camera that a scene asks for. */
export function cameraOf({ scene, maps }: Drawing): Camera {
  const { width = DEFAULT_SIDE_PX, height = DEFAULT_SIDE_PX, view = {} } = scene;
  const frame = { width, height };
  return createCamera(resolveView(DEFAULT_VIEW, view, maps, frame), frame);
}

/** The frame's own parts get their ids first, whatever a feature may be called. */
const RESERVED_IDS = [
  "background",
  "title",
  "caption",
  "legend 1",
  "legend 2",
  "legend 3",
  "legend 4",
];

export async function drawSVG(drawing: Drawing, camera: Camera): Promise<string> {
  const { width, height } = camera;
  const { scene, background } = drawing;
  const page: Page = {
    camera,
    ids: new Ids(),
    definitions: [],
    labels: placeText(drawing, camera),
  };
  for (const name of RESERVED_IDS) page.ids.named(name);
  const marks = await marksMarkup(drawing, page);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    version: "1.1",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return `${parent("svg", root, [
    scene.title ? element("title", {}, escapeText(scene.title)) : "",
    page.definitions.length > 0 ? parent("defs", {}, page.definitions) : "",
    isVisible(background)
      ? element("rect", { id: "background", width, height, ...paintAttributes("fill", background) })
      : "",
    ...marks,
    annotationsMarkup(drawing, camera),
  ])}\n`;
}

/** What the layers of one document share. */
interface Page {
  camera: Camera;
  ids: Ids;
  definitions: string[];
  labels: Map<TextLayer, Label[]>;
}

/** A group for each mark. The shading goes over them, and text over that. */
async function marksMarkup(drawing: Drawing, page: Page): Promise<string[]> {
  const { ids } = page;
  const shading = { id: ids.named("shading"), "pointer-events": "none" };
  const markIds = drawing.marks.map(({ name }) => ids.named(name));
  const [beneath, above]: string[][] = [[], []];
  for (const [i, { name, layers }] of drawing.marks.entries()) {
    const texts = layers.filter((layer) => layer.kind === "text");
    const others = layers.filter((layer) => layer.kind !== "text" && !isOverlay(layer));
    const hasOthers = others.length > 0 || texts.length === 0;
    if (hasOthers) beneath.push(await group({ id: markIds[i], "data-mark": name }, others, page));
    if (texts.length > 0)
      above.push(
        await group(
          { id: hasOthers ? ids.named(`${name} text`) : markIds[i], "data-mark": name },
          texts,
          page,
        ),
      );
  }
  const overlays = layersOf(drawing).filter(isOverlay);
  return [...beneath, overlays.length > 0 ? await group(shading, overlays, page) : "", ...above];
}

async function group(attributes: Attributes, layers: Layer[], page: Page): Promise<string> {
  const parts: LayerMarkup[] = [];
  for (const layer of layers) parts.push(await layerMarkup(layer, page));
  if (parts.length === 1)
    return parent("g", { ...attributes, ...parts[0].shared }, parts[0].elements);
  const children = parts.flatMap(({ shared, elements }) =>
    Object.keys(shared).length > 0 ? [parent("g", shared, elements)] : elements,
  );
  return parent("g", attributes, children);
}

async function layerMarkup(
  layer: Layer,
  { camera, ids, definitions, labels }: Page,
): Promise<LayerMarkup> {
  switch (layer.kind) {
    case "disc":
      return { shared: {}, elements: discMarkup(layer, camera, ids, definitions) };
    case "shape":
      return shapesMarkup(
        layer,
        await layer.detail.level(levelFor(layer.detail, camera.pxPerRad)),
        camera,
        ids,
      );
    case "curve":
      return curvesMarkup(layer, camera);
    case "symbol":
      return symbolsMarkup(layer, camera);
    case "text":
      return textMarkup(layer, labels.get(layer) ?? []);
  }
}

/** The text of a frame, for the viewer to lay over its canvas. */
export function overlayMarkup(drawing: Drawing, camera: Camera): string {
  const texts = [...placeText(drawing, camera)].reverse().map(([layer, labels]) => {
    const { shared, elements } = textMarkup({ ...layer, features: undefined }, labels);
    return parent("g", shared, elements);
  });
  return texts.join("") + annotationsMarkup(drawing, camera);
}
