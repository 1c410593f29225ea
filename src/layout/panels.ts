import { stepOfScale } from "../geo/lod/scale-steps.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { resolveView } from "../scene/compile/resolve-view.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { createCamera } from "../view/camera.ts";
import { defaultAspectRatio } from "../view/projection/catalog.ts";
import { DEFAULT_VIEW, type View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";

export const FACET_LABEL_PX = 20;
const FACET_GAP_PX = 6;
const LEGEND_BAND_PX = 72;
/**
 * The legend band takes at most this fraction of the viewport's height. In a short viewport the
 * legends shrink, so that the map keeps most of it.
 */
const MAX_BAND_FRACTION = 1 / 7;

/** Places a drawing's panels in a viewport, and gives each its camera and its layers at that scale. */
export function placePanels(drawing: Drawing, view: View, viewport: Viewport): Panel[] {
  return panelViewports(drawing, viewport).map((cell, i) => {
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

/** Returns the view that a scene asks for, resolved for a viewport. */
export function viewOfScene(drawing: Drawing, viewport: Viewport): View {
  return resolveView(
    DEFAULT_VIEW,
    drawing.scene.view ?? {},
    drawing,
    panelViewports(drawing, viewport)[0],
  );
}

/**
 * Returns the viewport of each panel. Facets form a grid, between the title above and the legends
 * below.
 */
export function panelViewports(
  { scene, panels, legends, coordinates }: Drawing,
  { width, height }: Viewport,
): Viewport[] {
  const marginPx = Math.max(24, Math.min(width, height) / 20);
  const top = scene.title ? marginPx : FACET_GAP_PX;
  const bottom =
    Math.max(FACET_GAP_PX, scene.caption ? marginPx : 0) +
    (legends.length > 0 ? LEGEND_BAND_PX : 0);
  if (!scene.facet) {
    const bandPx = legends.length > 0 ? Math.min(bottom, MAX_BAND_FRACTION * height) : 0;
    return [{ width, height, dataBounds: coordinates.bounds, bandPx }];
  }
  const labelPx = panels.some(({ label }) => label) ? FACET_LABEL_PX : 0;
  const aspect = defaultAspectRatio(scene.view?.projection ?? DEFAULT_VIEW.projection);
  const gridOf = (columns: number) => {
    const rows = Math.ceil(panels.length / columns);
    const cellWidth = Math.max(1, (width - FACET_GAP_PX) / columns - FACET_GAP_PX);
    const cellHeight = Math.max(
      1,
      Math.min(cellWidth / aspect, (height - top - bottom) / rows - labelPx - FACET_GAP_PX),
    );
    return {
      columns,
      rows,
      cellWidth: Math.min(cellWidth, 1.15 * aspect * cellHeight),
      cellHeight,
    };
  };
  const choices = scene.facet.columns
    ? [gridOf(scene.facet.columns)]
    : panels.map((_, i) => gridOf(i + 1));
  const { columns, rows, cellWidth, cellHeight } = choices.reduce((a, b) =>
    b.cellHeight > a.cellHeight ? b : a,
  );
  const [stepX, stepY] = [cellWidth + FACET_GAP_PX, cellHeight + labelPx + FACET_GAP_PX];
  return panels.map((_, i) => ({
    left: (width - columns * stepX + FACET_GAP_PX) / 2 + (i % columns) * stepX,
    top: (top + height - bottom - rows * stepY) / 2 + Math.floor(i / columns) * stepY + labelPx,
    width: cellWidth,
    height: cellHeight,
    dataBounds: coordinates.bounds,
  }));
}

const DEFAULT_SIDE_PX = 800;

/** Returns the viewport that a scene asks for. */
export function viewportOf({ width = DEFAULT_SIDE_PX, height = DEFAULT_SIDE_PX }: Scene): Viewport {
  return { width, height };
}
