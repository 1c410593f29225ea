import { hullOfNames } from "../atlas/places/find.ts";
import {
  loadLayout,
  panelViewports,
  placePanels,
  viewOfScene,
  viewportOf,
} from "../layout/panels.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { pinsOf } from "../scene/compile/drawing.ts";
import { viewOfData } from "../scene/compile/frame-data.ts";
import type { LoadOptions } from "../scene/load/options.ts";
import { svgParts } from "../svg/document.ts";
import { quote } from "../validate/suggest.ts";
import type { Camera } from "../view/camera.ts";
import { createCamera, isInView } from "../view/camera.ts";
import { centerOf } from "../view/fit.ts";
import type { View } from "../view/view.ts";
import type { Arguments } from "./arguments.ts";
import { compose } from "./compose.ts";
import { unusedFlagWarnings } from "./unused-flags.ts";

/** Draws a scene file, or the default marks, with any data files on top. The SVG comes in parts. */
export function draw(args: Arguments, options: LoadOptions): Promise<string[]> {
  return compose(args, options, async ({ scene, loader, hasSceneFile, subjects }) => {
    const drawing = await compileScene(scene, { ...options, loader });
    await loadLayout(drawing);
    const viewport = viewportOf(drawing.scene);
    const asked = viewOfScene(drawing, viewport);
    const camera = createCamera(asked, panelViewports(drawing, asked, viewport)[0]);
    const isAimed = hasSceneFile || !!(args.flags.center ?? args.flags.country ?? args.flags.fit);
    const view =
      viewOfData(subjects, camera, scene.view?.inset) ??
      (isAimed ? asked : turnedToMarks(drawing, camera));
    // An explicit `--zoom` applies even when the scene fits the view to a country.
    const zoom = args.flags.zoom === undefined ? view.zoom : Number(scene.view?.zoom);
    const facts = {
      hasColorScale: hasSceneFile || drawing.legends.some(({ kind }) => kind !== "sizes"),
      isFitted: subjects.length > 0,
    };
    for (const warning of unusedFlagWarnings(args.flags, drawing.scene, facts))
      options.onWarning?.(warning);
    const panels = placePanels(drawing, { ...view, zoom }, viewport);
    for (const pin of pinsOf(drawing))
      if (!panels.some((panel) => isInView(pin.at, panel.camera)))
        options.onWarning?.(`The pin ${quote(pin.label || pin.at)} is outside the picture.`);
    return svgParts(drawing, { ...view, zoom }, viewport);
  });
}

/** Turns the globe to what is pinned or highlighted, unless all of that can be seen already. */
function turnedToMarks(drawing: Drawing, camera: Camera): View {
  const positions = [
    ...pinsOf(drawing).map(({ at }) => at),
    ...hullOfNames(drawing, drawing.highlight),
  ];
  const isSeen =
    !camera.projection.hasHorizon || positions.every((position) => isInView(position, camera));
  return isSeen ? camera.view : { ...camera.view, center: centerOf(positions) };
}
