import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { layersOf } from "../layers/draw-order.ts";
import type { OverlaidLayer } from "../layers/layer.ts";
import { pyramidsOf } from "../layers/layer.ts";
import { requestAt } from "../layers/level-request.ts";
import type { Panel } from "../layers/renderer.ts";
import { placeInsets, placePanels } from "../layout/panels.ts";
import { placeText } from "../layout/text/place-text.ts";
import { isVisible } from "../scales/color.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Camera } from "../view/camera.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { annotationsMarkup } from "./annotations.ts";
import { locatorFrameMarkup } from "./furniture.ts";
import { hashOf, Ids, prefixedParts } from "./ids.ts";
import { iconDefinitions } from "./images.ts";
import { asLayer, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { overlaidMarkup } from "./overlaid.ts";
import { layersGroup, panelMarkup } from "./panel.ts";

/** These ids are reserved first, so that no feature's name can take one of them. */
const RESERVED_IDS = [
  "background",
  "title",
  "caption",
  "source",
  "scalebar",
  "scalebar",
  "legend 1",
  "legend 2",
  "legend 3",
  "legend 4",
];

/** Returns an SVG document in parts, which can be written out without being joined. */
export async function svgParts(
  drawing: Drawing,
  view: View,
  viewport: Viewport,
): Promise<string[]> {
  const svg = await documentMarkup(drawing, view, viewport);
  return prefixedParts(svg, hashOf(svg));
}

async function documentMarkup(drawing: Drawing, view: View, viewport: Viewport): Promise<string> {
  const { width, height } = viewport;
  const { scene, background, theme } = drawing;
  const [ids, definitions] = [new Ids(), [] as string[]];
  for (const name of RESERVED_IDS) ids.named(name);

  const panels = placePanels(drawing, view, viewport);
  const icons = iconDefinitions(layersOf(panels));
  definitions.push(...icons);

  const insets: string[] = [];
  for (const inset of placeInsets(drawing, panels[0], viewport)) {
    const id = ids.named("locator");
    const globe = layersGroup({}, layersOf([inset]), inset.camera, {
      ids,
      definitions,
      levelOf: await loadLevels(inset),
    });
    const frame = locatorFrameMarkup(panels[0].camera, inset, drawing);
    insets.push(parent("g", { id, "data-mark": "locator", ...asLayer(id) }, [globe, frame]));
  }
  const pictures: string[] = [];
  for (const panel of panels) {
    const levelOf = await loadLevels(panel);
    const text = placeText(drawing, panel, viewport, { levelOf });
    const textMarkup = (layer: OverlaidLayer) => overlaidMarkup(layer, text, theme);
    const groups = panelMarkup(panel, {
      ids,
      definitions,
      levelOf,
      textMarkup,
      insets: scene.facet ? [] : insets,
    });
    const { label } = panel;
    const facet = () => ({
      id: ids.named(`facet ${label ?? ""}`),
      "data-facet": label ?? "",
      ...asLayer(label ?? "facet"),
    });
    pictures.push(...(scene.facet ? [parent("g", facet(), groups)] : groups));
  }
  if (scene.facet) pictures.push(...insets);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
    "xmlns:xlink": icons.length > 0 ? "http://www.w3.org/1999/xlink" : undefined,
    version: "1.1",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  const svg = parent("svg", root, [
    scene.title ? element("title", {}, escapeText(scene.title)) : "",
    metadataMarkup(panels),
    definitions.length > 0 ? parent("defs", {}, definitions) : "",
    isVisible(background)
      ? element("rect", { id: "background", width, height, ...paintAttributes("fill", background) })
      : "",
    ...pictures,
    annotationsMarkup(drawing, panels, viewport),
  ]);
  return `${svg}\n`;
}

async function loadLevels(panel: Panel): Promise<(pyramid: LodPyramid) => Level> {
  const pyramids = pyramidsOf(layersOf([panel]));
  const levels = await Promise.all(pyramids.map((pyramid) => exportLevel(pyramid, panel.camera)));
  return (pyramid) => levels[pyramids.indexOf(pyramid)];
}

/** Credits the sources whose terms ask for it. */
function metadataMarkup(panels: Panel[]): string {
  const credits = new Set(
    panels.flatMap(({ marks }) => marks.flatMap(({ credit }) => credit ?? [])),
  );
  return credits.size > 0 ? element("metadata", {}, escapeText([...credits].join(" "))) : "";
}

/** The viewer draws with this precision, and an export uses it by default. */
const DEFAULT_PRECISION_PX = 0.5;

/** Returns the level for an export. A coarse precision simplifies it further. */
async function exportLevel(pyramid: LodPyramid, camera: Camera): Promise<Level> {
  const { finestPxPerRad } = camera.projection;
  const { precision = DEFAULT_PRECISION_PX } = camera.view;
  // The coarser levels of a deferred pyramid have fewer features, and an export must have them all.
  const levelPrecision = pyramid.isDeferred ? Math.min(precision, DEFAULT_PRECISION_PX) : precision;
  const pxPerRad = (finestPxPerRad * DEFAULT_PRECISION_PX) / levelPrecision;
  const { index, region } = requestAt(pyramid, camera, pxPerRad);
  const level = await pyramid.level(index, region && { chunks: region.chunks });
  const toleranceRad = pyramid.tolerancesRad[pyramid.isDeferred ? index : 0];
  const extraToleranceRad = (0.9 * precision) / finestPxPerRad - toleranceRad;
  return precision > DEFAULT_PRECISION_PX && extraToleranceRad > toleranceRad
    ? runDataTask("simplifyLevel", level, Math.min(extraToleranceRad, 0.02))
    : level;
}
