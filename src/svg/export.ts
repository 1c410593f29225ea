import type { Level } from "../geo/lod/level.ts";
import { type LodPyramid, levelFor } from "../geo/lod/pyramid.ts";
import { layersOf } from "../layers/draw-order.ts";
import { pyramidsOf } from "../layers/layer.ts";
import { placePanels, viewOfScene, viewportOf } from "../layout/panels.ts";
import { placeText } from "../layout/text/place-text.ts";
import { isVisible } from "../scales/color.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { LoadOptions, Session } from "../scene/load/options.ts";
import type { WrittenScene } from "../scene/spec/schema.ts";
import type { Camera } from "../view/camera.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { annotationsMarkup } from "./annotations.ts";
import { hashOf, Ids, prefixGradientIds } from "./ids.ts";
import { asLayer, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { panelMarkup } from "./panel.ts";

/** Renders a scene as an SVG document. It needs no GPU and no DOM. */
export async function renderSVG(
  scene: WrittenScene = {},
  options: LoadOptions = {},
): Promise<string> {
  const session: Session = {};
  const drawing = await compileScene(scene, { ...options, session }).finally(() =>
    session.database?.close(),
  );
  const viewport = viewportOf(drawing.scene);
  return drawSVG(drawing, viewOfScene(drawing, viewport), viewport);
}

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

export async function drawSVG(drawing: Drawing, view: View, viewport: Viewport): Promise<string> {
  const { width, height } = viewport;
  const { scene, background } = drawing;
  const [ids, definitions] = [new Ids(), [] as string[]];
  for (const name of RESERVED_IDS) ids.named(name);

  const panels = placePanels(drawing, view, viewport);
  const pictures: string[] = [];
  for (const panel of panels) {
    const levels = new Map<LodPyramid, Level>();
    for (const pyramid of pyramidsOf(layersOf([panel])))
      levels.set(pyramid, await exportLevel(pyramid, panel.camera));
    const labels = placeText(drawing, panel, viewport);
    const groups = panelMarkup(panel, {
      ids,
      definitions,
      labels,
      levelOf: (pyramid) => levels.get(pyramid) as Level,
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
    definitions.length > 0 ? parent("defs", {}, definitions) : "",
    isVisible(background)
      ? element("rect", { id: "background", width, height, ...paintAttributes("fill", background) })
      : "",
    ...pictures,
    annotationsMarkup(drawing, panels, viewport),
  ]);
  return `${prefixGradientIds(svg, hashOf(svg))}\n`;
}

/** The viewer draws with this precision, and an export uses it by default. */
const DEFAULT_PRECISION_PX = 0.5;

/**
 * Returns the level of detail for an export. If the precision is coarser than every level, it
 * simplifies the coarsest level further.
 */
async function exportLevel(
  pyramid: LodPyramid,
  { projection: { finestPxPerRad }, view: { precision = DEFAULT_PRECISION_PX } }: Camera,
): Promise<Level> {
  const level = await pyramid.level(
    levelFor(pyramid, (finestPxPerRad * DEFAULT_PRECISION_PX) / precision),
  );
  const extraToleranceRad = (0.9 * precision) / finestPxPerRad - pyramid.tolerancesRad[0];
  return precision > DEFAULT_PRECISION_PX && extraToleranceRad > pyramid.tolerancesRad[0]
    ? runDataTask("simplifyLevel", level, Math.min(extraToleranceRad, 0.02))
    : level;
}
