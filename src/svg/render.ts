import { levelFor } from "../geo/detail.ts";
import type { Layer } from "../marks/layer.ts";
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
import { Ids } from "./ids.ts";
import { type Attributes, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { shapesMarkup } from "./shapes.ts";
import { symbolsMarkup } from "./symbols.ts";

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

export async function drawSVG(drawing: Drawing, camera: Camera): Promise<string> {
  const { width, height } = camera;
  const ids = new Ids();
  const definitions: string[] = [];
  const group = async (attributes: Attributes, layers: Layer[]): Promise<string> => {
    const children: string[][] = [];
    for (const layer of layers) {
      if (layer.kind === "disc") {
        children.push(discMarkup(layer, camera, ids, definitions));
        continue;
      }
      const { shared, elements } =
        layer.kind === "symbol"
          ? symbolsMarkup(layer, camera)
          : shapesMarkup(
              layer,
              await layer.detail.level(levelFor(layer.detail, camera.pxPerRad)),
              camera,
              ids,
            );
      if (layers.length === 1) Object.assign(attributes, shared);
      children.push(layers.length === 1 ? elements : [parent("g", shared, elements)]);
    }
    return parent("g", attributes, children.flat());
  };

  // The frame's own parts get their ids first, whatever a feature may be called.
  const [backgroundId, shadingId] = ["background", "shading", "title"].map((name) =>
    ids.named(name),
  );
  const markIds = drawing.marks.map(({ name }) => ids.named(name));
  const body = [
    element("rect", {
      id: backgroundId,
      width,
      height,
      ...paintAttributes("fill", drawing.theme.background),
    }),
  ];
  for (const [i, { name, layers }] of drawing.marks.entries()) {
    const beneath = layers.filter((layer) => !isOverlay(layer));
    body.push(await group({ id: markIds[i], "data-mark": name }, beneath));
  }
  const overlays = layersOf(drawing).filter(isOverlay);
  if (overlays.length > 0)
    body.push(await group({ id: shadingId, "pointer-events": "none" }, overlays));

  const { title } = drawing.scene;
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    version: "1.1",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return `${parent("svg", root, [
    title ? element("title", {}, escapeText(title)) : "",
    definitions.length > 0 ? parent("defs", {}, definitions) : "",
    ...body,
    annotationsMarkup(drawing, camera),
  ])}\n`;
}
