import { panelViewports, viewOfScene, viewportOf } from "../layout/panels.ts";
import { compileScene } from "../scene/compile/compile.ts";
import { viewOfData } from "../scene/compile/frame-data.ts";
import type { LoadOptions } from "../scene/load/options.ts";
import { drawSVG } from "../svg/export.ts";
import { createCamera } from "../view/camera.ts";
import type { Arguments } from "./arguments.ts";
import { compose } from "./compose.ts";
import { unusedFlagWarnings } from "./unused-flags.ts";

/** Draws a scene file, or the default marks, with any data files on top. */
export function draw(args: Arguments, options: LoadOptions): Promise<string> {
  return compose(args, options, async ({ scene, loader, hasSceneFile, subjects }) => {
    const drawing = await compileScene(scene, { ...options, loader });
    const viewport = viewportOf(drawing.scene);
    const camera = createCamera(
      viewOfScene(drawing, viewport),
      panelViewports(drawing, viewport)[0],
    );
    const view = viewOfData(subjects, camera, scene.view?.inset) ?? camera.view;
    // An explicit `--zoom` applies even when the scene fits the view to a country.
    const zoom = args.flags.zoom === undefined ? view.zoom : Number(scene.view?.zoom);
    const facts = {
      hasColorScale: hasSceneFile || drawing.legends.some(({ kind }) => kind !== "sizes"),
      isFitted: subjects.length > 0,
    };
    for (const warning of unusedFlagWarnings(args.flags, drawing.scene, facts))
      options.onWarning?.(warning);
    return drawSVG(drawing, { ...view, zoom }, viewport);
  });
}
