import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { layersOf } from "../layers/draw-order.ts";
import { pyramidsOf } from "../layers/layer.ts";
import { requestAt } from "../layers/level-request.ts";
import type { Panel } from "../layers/renderer.ts";
import { placePanels } from "../layout/panels.ts";
import { placeText } from "../layout/text/place-text.ts";
import { isVisible } from "../scales/color.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Camera } from "../view/camera.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { annotationsMarkup } from "./annotations.ts";
import { hashOf, Ids, prefixDefinitionIds } from "./ids.ts";
import { asLayer, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { placedTextMarkup } from "./names.ts";
import { panelMarkup } from "./panel.ts";

/** These ids are reserved first, so that no feature's name can take one of them. */
const RESERVED_IDS = [
  "background",
  "title",
  "caption",
  "legend 1",
  "legend 2",
  "legend 3",
  "legend 4",
];

export async function svgDocument(
  drawing: Drawing,
  view: View,
  viewport: Viewport,
): Promise<string> {
  const { width, height } = viewport;
  const { scene, background } = drawing;
  const [ids, definitions] = [new Ids(), [] as string[]];
  for (const name of RESERVED_IDS) ids.named(name);

  const panels = placePanels(drawing, view, viewport);
  const pictures: string[] = [];
  for (const panel of panels) {
    const pyramids = pyramidsOf(layersOf([panel]));
    const levels = await Promise.all(pyramids.map((pyramid) => exportLevel(pyramid, panel.camera)));
    const levelOf = (pyramid: LodPyramid): Level => levels[pyramids.indexOf(pyramid)];
    const text = placeText(drawing, panel, viewport, { levelOf });
    const groups = panelMarkup(panel, {
      ids,
      definitions,
      levelOf,
      textMarkup: (layer) => placedTextMarkup(layer, text),
    });
    pictures.push(
      scene.facet
        ? parent(
            "g",
            {
              id: ids.named(`facet ${panel.label ?? ""}`),
              "data-facet": panel.label ?? "",
              ...asLayer(panel.label ?? "facet"),
            },
            groups,
          )
        : groups.join("\n"),
    );
  }
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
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
  return `${prefixDefinitionIds(svg, hashOf(svg))}\n`;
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
