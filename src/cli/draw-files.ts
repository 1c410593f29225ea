import { compileScene, type LoadOptions } from "../scene/compile.ts";
import { viewOfData } from "../scene/frame-data.ts";
import { cellsOf, viewOfScene } from "../scene/panels.ts";
import { drawSVG, frameOf } from "../svg/render.ts";
import { createCamera } from "../view/camera.ts";
import type { Arguments } from "./arguments.ts";
import { compose } from "./compose.ts";
import { idleFlagWarnings } from "./idle-flags.ts";

/** Draws a scene file, or the default marks, with any files of data over it. */
export function drawFiles(args: Arguments, options: LoadOptions): Promise<string> {
  return compose(args, options, async ({ scene, loader, hasSceneFile, subjects }) => {
    const drawing = await compileScene(scene, { ...options, loader });
    const frame = frameOf(drawing.scene);
    const camera = createCamera(viewOfScene(drawing, frame), cellsOf(drawing, frame)[0]);
    const view = viewOfData(subjects, camera, scene.view?.inset) ?? camera.view;
    // A zoom that is asked for counts even where the scene fits a country.
    const zoom = args.flags.zoom === undefined ? view.zoom : Number(scene.view?.zoom);
    const brought = {
      hasColorScale: hasSceneFile || drawing.legends.some(({ kind }) => kind !== "sizes"),
      isFitted: subjects.length > 0,
    };
    for (const warning of idleFlagWarnings(args.flags, drawing.scene, brought))
      options.onWarning?.(warning);
    return drawSVG(drawing, { ...view, zoom }, frame);
  });
}
