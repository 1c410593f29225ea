import { boxesIntersect } from "../geo/plane/box.ts";
import { isPainted, type SymbolLayer, strokeWidthAt } from "../layers/layer.ts";
import { type PlacedSymbol, placeSymbol, symbolExtentPx } from "../layers/place-symbol.ts";
import { colorAt, NO_COLOR } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { isCell } from "../view/viewport.ts";
import { featureElement, type LayerMarkup } from "./identity.ts";
import { type Attributes, attributesText, paintAttributes } from "./markup.ts";
import { linesData, ringsData } from "./path-data.ts";
import { ownStroke, sharedStroke } from "./strokes.ts";

/** Elements are joined in batches, because one string takes far less memory than its pieces. */
const BATCH_SIZE = 4096;

/** Writes one element for each visible symbol. */
export function symbolsMarkup(layer: SymbolLayer, camera: Camera): LayerMarkup {
  const { symbols } = layer;
  const elements: string[] = [];
  const batch: string[] = [];
  // Most symbols have the paint of the one before.
  let last = { key: [] as number[], text: "" };
  const paintOf = (feature: number, isOpen: boolean): string => {
    const key = [
      isOpen ? NO_COLOR : colorAt(layer.fill, feature),
      colorAt(layer.stroke, feature),
      strokeWidthAt(layer, feature),
    ];
    if (key.some((part, i) => part !== last.key[i]))
      last = {
        key,
        text:
          attributesText(paintAttributes("fill", key[0])) +
          attributesText(ownStroke(layer, feature)),
      };
    return last.text;
  };
  for (let symbol = 0; symbol < symbols.features.length; symbol++) {
    const feature = symbols.features[symbol];
    const placed = isPainted(layer, feature) && placeSymbol(symbols, symbol, camera);
    if (!placed) continue;
    // A symbol whose point is outside its facet would seem to belong to the next one.
    const extentPx = isCell(camera.viewport)
      ? 0
      : symbolExtentPx({ shapes: symbols.shapes, maxRadiusPx: placed.radiusPx }) +
        layer.strokeWidthPx / 2;
    const [x, y] = placed.center;
    if (!boxesIntersect(camera.box, [x - extentPx, y - extentPx, x + extentPx, y + extentPx]))
      continue;
    const [name, geometry] = symbolElement(placed);
    batch.push(
      featureElement(
        name,
        attributesText(geometry) + paintOf(feature, placed.isOpen),
        layer.features,
        feature,
      ),
    );

    if (batch.length === BATCH_SIZE) elements.push(batch.splice(0).join("\n"));
  }
  return {
    shared: sharedStroke({ ...layer, dashPx: undefined }),
    elements: elements.concat(batch),
  };
}

export function symbolElement({
  center: [cx, cy],
  radiusPx,
  outline,
  isOpen,
}: PlacedSymbol): [string, Attributes] {
  if (!outline) return ["circle", { cx, cy, r: radiusPx }];
  return ["path", { d: isOpen ? linesData(outline) : ringsData(outline) }];
}
