import type { Box } from "../geo/plane/box.ts";
import { boxesIntersect } from "../geo/plane/box.ts";
import type { Panel } from "../layers/renderer.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Viewport } from "../view/viewport.ts";
import { viewportCenter } from "../view/viewport.ts";
import { freeSpaceOf } from "./free-space.ts";
import { FACET_LABEL_PX } from "./panels.ts";
import type { Heading } from "./place-heading.ts";
import { placeHeading } from "./place-heading.ts";
import type { PlacedLegend } from "./place-legend.ts";
import { placeLegend } from "./place-legend.ts";
import { truncateText, widestSizePx } from "./text/text-metrics.ts";

/** This holds the placed title, caption and legends. At zoom 1 they do not overlap the world. */
export interface Annotations {
  headings: Heading[];
  legends: PlacedLegend[];
}

const layoutCache = new WeakMap<Drawing, { key: string; annotations: Annotations }>();

/**
 * The layout depends on the viewport and on the shape of the world, but not on where the view is.
 */
export function layOutAnnotations(
  drawing: Drawing,
  { camera }: Panel,
  { width, height }: Viewport,
): Annotations {
  const { footprint } = camera.projection;
  const key = String([width, height, !drawing.scene.facet && footprint.halfExtentPx]);
  const cached = layoutCache.get(drawing);
  if (cached?.key === key) return cached.annotations;

  const space = freeSpaceOf(drawing, { width, height }, footprint);
  const headings = (["title", "caption"] as const).flatMap(
    (kind) => placeHeading(kind, drawing.scene[kind], space) ?? [],
  );
  const annotations: Annotations = { headings, legends: [] };
  for (const legend of drawing.legends)
    annotations.legends.push(
      placeLegend(legend, drawing.theme, space, annotationBoxes(annotations)),
    );
  layoutCache.set(drawing, { key, annotations });
  return annotations;
}

export function annotationBoxes({ headings, legends }: Annotations): Box[] {
  return [...headings, ...legends].map(({ box }) => box);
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
