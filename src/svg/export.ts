import { loadLayout, viewOfScene, viewportOf } from "../layout/panels.ts";
import { compileScene } from "../scene/compile/compile.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { LoadOptions, Session } from "../scene/load/options.ts";
import type { WrittenScene } from "../scene/spec/schema.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";

/** Renders a scene as an SVG document. It needs no GPU and no DOM. */
export async function renderSVG(
  scene: WrittenScene = {},
  options: LoadOptions = {},
): Promise<string> {
  const session: Session = {};
  const drawing = await compileScene(scene, { ...options, session }).finally(() => {
    session.database?.close();
    // A cancelled load rejects with the signal's own reason, whichever step it broke off.
    options.signal?.throwIfAborted();
  });
  await loadLayout(drawing);
  const viewport = viewportOf(drawing.scene);
  return drawSVG(drawing, viewOfScene(drawing, viewport), viewport);
}

/** Writes a drawing as an SVG document. A viewer downloads the code for that on its first export. */
export async function drawSVG(drawing: Drawing, view: View, viewport: Viewport): Promise<string> {
  return (await (await import("./document.ts")).svgParts(drawing, view, viewport)).join("");
}
