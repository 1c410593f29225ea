import { isDeepEqual } from "../arrays/equal.ts";
import type { Box } from "../geo/plane/box.ts";
import { boxContains, boxesIntersect, padBox } from "../geo/plane/box.ts";
import { CORNERS } from "../layers/furniture.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { createCamera } from "../view/camera.ts";
import type { View } from "../view/view.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportBox, viewportCenter } from "../view/viewport.ts";
import { FACET_LABEL_PX, gridViewports } from "./facet-grid.ts";
import type { FreeSpace } from "./free-space.ts";
import { freeSpaceOf } from "./free-space.ts";
import type { PlacedFurniture } from "./furniture.ts";
import { placeFurniture } from "./furniture.ts";
import type { Heading } from "./place-headings.ts";
import { centredHeadings, headingsInBands } from "./place-headings.ts";
import type { PlacedLegend } from "./place-legend.ts";
import { placeLegend } from "./place-legend.ts";
import { truncateText, widestSizePx } from "./text/text-metrics.ts";

/** This holds the placed title, caption, legends and furniture. At zoom 1 no legend overlaps the world. */
export interface Annotations {
  headings: Heading[];
  /** These are the grounds of the headings, across a frame that the map fills. */
  bands: Box[];
  furniture: PlacedFurniture[];
  legends: PlacedLegend[];
}

/** The map gives up this share of the picture at a time, until the legends have room or it has half left. */
const ROOM_STEP = 0.02;
const MIN_MAP_SHARE = 0.5;

/** A legend that the map has made room for is at least this large. */
const MIN_ROOMY_SCALE = 0.9;

const roomCache = new WeakMap<Drawing, { key: unknown[]; cells: Viewport[] }>();

/**
 * Returns the viewport of each panel. If the legends cannot fit round the world, it is drawn smaller.
 * A single map keeps its centre, and facets leave a band at the foot or a column at the right.
 */
export function makeRoom(drawing: Drawing, view: View, viewport: Viewport): Viewport[] {
  const { width, height } = viewport;
  const key = [width, height, view.projection, view.parallels];
  const cached = roomCache.get(drawing);
  if (cached && isDeepEqual(cached.key, key)) return cached.cells;

  const fits = (cells: Viewport[], minScale: number): boolean => {
    const { footprint } = createCamera({ ...view, zoom: 1 }, cells[0]).projection;
    const space = freeSpaceOf(drawing, viewport, cells, footprint);
    return arrange(drawing, space, false).legends.every(
      ({ box, scale }) => space.clearance(box) >= 0 && scale >= minScale,
    );
  };
  const whole = gridViewports(drawing, viewport);
  const smaller: Viewport[][] = [];
  for (let share = 1 - ROOM_STEP; share >= MIN_MAP_SHARE; share -= ROOM_STEP) {
    const areas = [
      { width, height: Math.round(share * height) },
      { width: Math.round(share * width), height },
    ];
    if (drawing.scene.facet) smaller.push(...areas.map((area) => gridViewports(drawing, area)));
    else smaller.push([{ ...whole[0], worldShare: share }]);
  }
  const cells = fits(whole, 0)
    ? whole
    : (smaller.find((each) => fits(each, MIN_ROOMY_SCALE)) ??
      smaller.find((each) => fits(each, 0)) ??
      whole);
  roomCache.set(drawing, { key, cells });
  return cells;
}

const layoutCache = new WeakMap<Drawing, { key: string; annotations: Annotations }>();

/** The layout depends on the viewport, on the shape of the world and on whether that fills the frame. */
export function layOutAnnotations(
  drawing: Drawing,
  { camera }: Panel,
  viewport: Viewport,
): Annotations {
  const cells = makeRoom(drawing, camera.view, viewport);
  const { footprint, unproject } = camera.projection;
  const [left, top, right, bottom] = padBox(camera.box, -1);
  const isFilled =
    !drawing.scene.facet &&
    [left, right].every((x) => [top, bottom].every((y) => unproject([x, y])));
  const key = String([
    viewport.width,
    viewport.height,
    isFilled,
    !drawing.scene.facet && footprint.halfExtentPx,
  ]);
  const cached = layoutCache.get(drawing);
  if (cached?.key === key) return cached.annotations;
  const annotations = arrange(drawing, freeSpaceOf(drawing, viewport, cells, footprint), isFilled);
  layoutCache.set(drawing, { key, annotations });
  return annotations;
}

function arrange(drawing: Drawing, space: FreeSpace, isFilled: boolean): Annotations {
  const { headings, bands } = isFilled
    ? headingsInBands(drawing.scene, space)
    : { headings: centredHeadings(drawing.scene, space), bands: [] };
  const annotations: Annotations = { headings, bands, furniture: [], legends: [] };
  for (const each of drawing.furniture) {
    // Facets leave only some corners free, so furniture takes another if its own is covered.
    const corners = drawing.scene.facet ? [each.corner, ...CORNERS] : [each.corner];
    const places = corners.map((corner) =>
      placeFurniture({ ...each, corner }, space, annotationBoxes(annotations)),
    );
    annotations.furniture.push(places.find(({ box }) => space.clearance(box) >= 0) ?? places[0]);
  }
  // The bands push the legends towards the globe's place at zoom 1, which means nothing at this zoom.
  const room =
    bands.length > 0
      ? { ...space, clearance: (box: Box) => Number(boxContains(viewportBox(space), box)) - 1 }
      : space;
  for (const legend of drawing.legends)
    annotations.legends.push(
      placeLegend(legend, drawing.theme, room, annotationBoxes(annotations)),
    );
  return annotations;
}

export function annotationBoxes({ headings, bands, furniture, legends }: Annotations): Box[] {
  return [...bands, ...[...headings, ...furniture, ...legends].map(({ box }) => box)];
}

/** Tests whether the world lies under a box in any panel, as it does when the view is zoomed in. */
export function isOverWorld(box: Box, panels: Panel[]): boolean {
  return panels.some(
    ({ camera }) => boxesIntersect(box, camera.box) && camera.projection.footprint.intersects(box),
  );
}

/** This is the label above a facet. It is centred on `x`. */
export interface FacetLabel {
  text: string;
  x: number;
  top: number;
  sizePx: number;
}

const FACET_TEXT_PX = 13;

export function facetLabels(panels: Panel[]): FacetLabel[] {
  return panels.flatMap(({ label, camera: { viewport, box } }) => {
    if (!label) return [];
    const text = truncateText(label, widestSizePx(FACET_TEXT_PX, true), viewport.width);
    return [
      {
        text,
        x: viewportCenter(viewport)[0],
        top: box[1] - FACET_LABEL_PX + 4,
        sizePx: FACET_TEXT_PX,
      },
    ];
  });
}
