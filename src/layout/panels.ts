import { hullOfNames } from "../atlas/places/find.ts";
import { stepOfScale } from "../geo/lod/scale-steps.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Theme } from "../scales/themes.ts";
import { baseThemeName, THEMES } from "../scales/themes.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { resolveView } from "../scene/compile/resolve-view.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { createCamera } from "../view/camera.ts";
import { centerOf } from "../view/fit.ts";
import type { ViewOptions } from "../view/options.ts";
import { askedProjection } from "../view/options.ts";
import type { View } from "../view/view.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";

/** A plain globe has no annotations, so their layout is downloaded by `loadLayout` when one has. */
let annotations: typeof import("./annotations.ts") | undefined;

export function hasAnnotations({ scene, legends, furniture }: Drawing): boolean {
  return (
    !!(scene.title || scene.caption || scene.source || scene.facet) ||
    legends.length + furniture.length > 0
  );
}

/** Loads what the other functions here need to lay out a drawing. */
export async function loadLayout(drawing: Drawing): Promise<void> {
  if (hasAnnotations(drawing)) annotations ??= await import("./annotations.ts");
}

function annotationsOf(drawing: Drawing): typeof annotations {
  if (!hasAnnotations(drawing)) return undefined;
  if (!annotations) throw new Error("loadLayout must be awaited before a drawing is laid out.");
  return annotations;
}

/** Returns the viewport of each panel. They depend on the view's projection, but not on where it looks. */
export function panelViewports(
  drawing: Drawing,
  view: View,
  { width, height }: Viewport,
): Viewport[] {
  const whole = { width, height, dataBounds: drawing.coordinates.bounds };
  return annotationsOf(drawing)?.makeRoom(drawing, view, whole) ?? [whole];
}

/** Places a drawing's panels in a viewport, and gives each its camera and its layers at that scale. */
export function placePanels(drawing: Drawing, view: View, viewport: Viewport): Panel[] {
  return panelViewports(drawing, view, viewport).map((cell, i) => {
    const panel = drawing.panels[i];
    const camera = createCamera(
      panel.view ? resolveView(view, panel.view, drawing, cell) : view,
      cell,
    );
    const step = stepOfScale(camera.projection.pxPerRad);
    const marks = panel.marks.map((mark) =>
      mark.layersAt ? { ...mark, layers: mark.layersAt(step) } : mark,
    );
    return { ...panel, marks, camera };
  });
}

/** Places the small globes that lie over a drawing's first panel. */
export function placeInsets(drawing: Drawing, panel: Panel, viewport: Viewport): Panel[] {
  return (
    annotationsOf(drawing)
      ?.layOutAnnotations(drawing, panel, viewport)
      .furniture.flatMap((each) => each.inset?.(panel.camera) ?? []) ?? []
  );
}

/** Returns a view with some options applied. A fit fills the room that the annotations leave. */
export function viewWith(
  base: View,
  options: ViewOptions,
  drawing: Drawing,
  viewport: Viewport,
): View {
  const projected = { ...base, projection: askedProjection(options) ?? base.projection };
  return resolveView(base, options, drawing, panelViewports(drawing, projected, viewport)[0]);
}

/** Returns the view that a scene asks for. A house style has its projection, and turns to its subject. */
export function viewOfScene(drawing: Drawing, viewport: Viewport): View {
  const { scene, theme, highlight } = drawing;
  const { view = {} } = scene;
  if (!theme.picture) return viewWith(DEFAULT_VIEW, view, drawing, viewport);
  const base = { ...DEFAULT_VIEW, projection: theme.picture.projection };
  const center = highlight.length > 0 ? centerOf(hullOfNames(drawing, highlight)) : base.center;
  return viewWith({ ...base, center }, view, drawing, viewport);
}

const DEFAULT_SIDE_PX = 800;

/** Returns the viewport that a scene asks for. */
export function viewportOf(scene: Scene): Viewport {
  const { picture }: Theme = THEMES[baseThemeName(scene.theme)];
  const sidePx = picture?.sidePx ?? DEFAULT_SIDE_PX;
  return { width: scene.width ?? sidePx, height: scene.height ?? sidePx };
}
