import { type Detail, levelFor } from "../geo/detail.ts";
import type { Level } from "../geo/level.ts";
import { isVisible } from "../scales/color.ts";
import {
  type CompileOptions,
  compileScene,
  type Drawing,
  detailsOf,
  type LoadOptions,
  layersOf,
} from "../scene/compile.ts";
import { placePanels, viewOfScene } from "../scene/panels.ts";
import type { Scene, WrittenScene } from "../scene/schema.ts";
import type { Camera } from "../view/camera.ts";
import type { Frame } from "../view/frame.ts";
import type { View } from "../view/view.ts";
import { runDataTask } from "../worker/run-data-task.ts";
import { annotationsMarkup } from "./annotations.ts";
import { hashOf, Ids, withOwnGradients } from "./ids.ts";
import { asLayer, element, escapeText, paintAttributes, parent } from "./markup.ts";
import { panelMarkup } from "./panel.ts";
import { placeText } from "./place-text.ts";

const DEFAULT_SIDE_PX = 800;

/** A scene as an SVG document. It needs no GPU and no DOM. */
export async function renderSVG(
  scene: WrittenScene = {},
  options: LoadOptions = {},
): Promise<string> {
  const session: CompileOptions["session"] = {};
  const drawing = await compileScene(scene, { ...options, session }).finally(() =>
    session.database?.close(),
  );
  const frame = frameOf(drawing.scene);
  return drawSVG(drawing, viewOfScene(drawing, frame), frame);
}

/** The frame that a scene asks for. */
export function frameOf({ width = DEFAULT_SIDE_PX, height = DEFAULT_SIDE_PX }: Scene): Frame {
  return { width, height };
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

export async function drawSVG(drawing: Drawing, view: View, frame: Frame): Promise<string> {
  const { width, height } = frame;
  const { scene, background } = drawing;
  const [ids, definitions] = [new Ids(), [] as string[]];
  for (const name of RESERVED_IDS) ids.named(name);

  const panels = placePanels(drawing, view, frame);
  const pictures: string[] = [];
  for (const panel of panels) {
    const levels = new Map<Detail, Level>();
    for (const detail of detailsOf(layersOf({ panels: [panel] })))
      levels.set(detail, await exportLevel(detail, panel.camera));
    const labels = placeText(drawing, panel, frame);
    const groups = panelMarkup(panel, {
      ids,
      definitions,
      labels,
      levelOf: (detail) => levels.get(detail) as Level,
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
    annotationsMarkup(drawing, panels, frame),
  ]);
  return `${withOwnGradients(svg, hashOf(svg))}\n`;
}

/** What the screen keeps to. */
const USUAL_PRECISION_PX = 0.5;

/** For a precision that is coarser than any level, the coarsest is simplified further. */
async function exportLevel(
  detail: Detail,
  { finestPxPerRad, view: { precision = USUAL_PRECISION_PX } }: Camera,
): Promise<Level> {
  const level = await detail.level(
    levelFor(detail, (finestPxPerRad * USUAL_PRECISION_PX) / precision),
  );
  const spareRad = (0.9 * precision) / finestPxPerRad - detail.tolerancesRad[0];
  return precision > USUAL_PRECISION_PX && spareRad > detail.tolerancesRad[0]
    ? runDataTask("simplifyLevel", level, Math.min(spareRad, 0.02))
    : level;
}
