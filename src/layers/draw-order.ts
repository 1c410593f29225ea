import type { DiscLayer, Layer } from "./layer.ts";
import { isOverlaid } from "./layer.ts";

export interface CompiledMark {
  name: string;
  /** The mark draws built-in geography, which may also show data. */
  isGeography?: boolean;
  showsData?: boolean;
  layers: Layer[];
  /** These are the layers of a mark that changes with the scale. Their geometry is that of `layers`. */
  layersAt?(step: number): Layer[];
  /** An export credits this source of data in its metadata. */
  credit?: string;
}

/** The layers of a group are drawn one after another. In the SVG they are one `<g>`. */
export interface LayerGroup {
  stage: "map" | "highlight" | "shading" | "text";
  /** The shading has no mark, because it does not belong to a single one. */
  mark?: CompiledMark;
  layers: Layer[];
}

/**
 * Sorts a panel's layers from the bottom up: the marks in the scene's order, and then all text. The
 * globe's shade goes under the first data, and its rim under the first symbols or curves. Both
 * renderers draw in this order, and picking goes through it backwards.
 */
export function drawOrder(marks: CompiledMark[]): LayerGroup[] {
  const groups = mapGroups(marks);
  const overlays = marks.flatMap(({ layers }) => layers).filter(isShading);
  const sphere = groups.findLastIndex(({ mark }) => mark?.layers.some(isShading));
  const indexBelow = (overlay: DiscLayer): number => {
    const index = groups.findIndex(
      ({ mark, layers }, i) =>
        i > sphere &&
        ((overlay.overlay === "shade" && mark?.showsData) ||
          layers.some(({ kind }) => kind === "symbol" || kind === "curve")),
    );
    return index < 0 ? groups.length : index;
  };
  const shadingAt = (index: number): LayerGroup[] =>
    unlessEmpty({
      stage: "shading",
      layers: overlays.filter((each) => indexBelow(each) === index),
    });
  return [
    ...groups.flatMap((group, index) => [...shadingAt(index), group]),
    ...shadingAt(groups.length),
    ...marks.flatMap((mark) =>
      unlessEmpty({ stage: "text", mark, layers: mark.layers.filter(isOverlaid) }),
    ),
  ];
}

function mapGroups(marks: CompiledMark[]): LayerGroup[] {
  const groups: LayerGroup[] = [];
  const waiting: LayerGroup[] = [];
  marks.forEach((mark, i) => {
    const isCovered = marks[i + 1]?.isGeography;
    const own = mark.layers.filter((layer) => !isOverlaid(layer) && !isShading(layer));
    const raised = own.filter(
      (layer) => (isCovered || layer.kind === "symbol") && "isRaised" in layer && layer.isRaised,
    );
    // A mark with nothing to draw keeps an empty group, so that an export lists every mark.
    if (own.length > 0 || mark.layers.length === 0)
      groups.push({ stage: "map", mark, layers: own.filter((layer) => !raised.includes(layer)) });
    waiting.push(...unlessEmpty({ stage: "highlight", mark, layers: raised }));
    if (!isCovered) groups.push(...waiting.splice(0));
  });
  return groups;
}

function unlessEmpty(group: LayerGroup): LayerGroup[] {
  return group.layers.length > 0 ? [group] : [];
}

function isShading(layer: Layer): layer is DiscLayer {
  return layer.kind === "disc" && layer.overlay !== undefined;
}

/** Lists the layers of some panels in draw order. A layer that panels share is listed once. */
export function layersOf(panels: { marks: CompiledMark[] }[]): Layer[] {
  return [
    ...new Set(panels.flatMap(({ marks }) => drawOrder(marks).flatMap(({ layers }) => layers))),
  ];
}
