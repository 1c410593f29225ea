import type { Drawing } from "../scene/compile/drawing.ts";
import { defaultAspectRatio } from "../view/projection/catalog.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";

export const FACET_LABEL_PX = 20;
const FACET_GAP_PX = 6;
const LEGEND_BAND_PX = 72;
/**
 * The legend band takes at most this fraction of the viewport's height. In a short viewport the
 * legends shrink, so that the map keeps most of it.
 */
const MAX_BAND_FRACTION = 1 / 7;

/**
 * Returns the viewport of each panel within an area. Facets form a grid, between the title above and
 * the legends below.
 */
export function gridViewports(
  { scene, panels, legends, coordinates }: Drawing,
  { width, height }: Viewport,
): Viewport[] {
  const marginPx = Math.max(24, Math.min(width, height) / 20);
  const top = scene.title ? marginPx : FACET_GAP_PX;
  const bottom =
    Math.max(FACET_GAP_PX, scene.caption || scene.source ? marginPx : 0) +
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
