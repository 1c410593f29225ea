import type { Layer } from "./layer.ts";

export interface CompiledMark {
  name: string;
  layers: Layer[];
}

/** The layers of a group are drawn one after another. In the SVG they are one `<g>`. */
export interface LayerGroup {
  stage: "map" | "shading" | "text";
  /** The shading group has no mark, because it does not belong to a single one. */
  mark?: CompiledMark;
  layers: Layer[];
}

/**
 * Sorts a panel's layers from the bottom up: the marks in the scene's order, then the shading, then
 * all text. Both renderers draw in this order, and picking goes through it backwards.
 */
export function drawOrder(marks: CompiledMark[]): LayerGroup[] {
  const groupsAt = (stage: LayerGroup["stage"]): LayerGroup[] =>
    marks.map((mark) => ({
      stage,
      mark,
      layers: mark.layers.filter((layer) => stageOf(layer) === stage),
    }));
  const hasLayers = ({ layers }: LayerGroup): boolean => layers.length > 0;
  const shading: LayerGroup = {
    stage: "shading",
    layers: groupsAt("shading").flatMap(({ layers }) => layers),
  };
  return [
    // A mark with nothing to draw keeps an empty group, so that an export lists every mark.
    ...groupsAt("map").filter((group) => hasLayers(group) || group.mark?.layers.length === 0),
    ...[shading, ...groupsAt("text")].filter(hasLayers),
  ];
}

function stageOf(layer: Layer): LayerGroup["stage"] {
  if (layer.kind === "text") return "text";
  return layer.kind === "disc" && layer.overlay ? "shading" : "map";
}

/** Lists the layers of some panels in draw order. A layer that panels share is listed once. */
export function layersOf(panels: { marks: CompiledMark[] }[]): Layer[] {
  return [
    ...new Set(panels.flatMap(({ marks }) => drawOrder(marks).flatMap(({ layers }) => layers))),
  ];
}
