import type { OverlaidLayer } from "../layers/layer.ts";
import type { PlacedText } from "../layout/text/place-text.ts";
import type { Theme } from "../scales/themes.ts";
import type { LayerMarkup } from "./identity.ts";
import { imagesMarkup } from "./images.ts";
import { namesMarkup } from "./names.ts";
import { pinMarkup } from "./pins.ts";
import { textMarkup } from "./text.ts";

/** Writes a layer of text, pins or images, from all that was placed in its panel. */
export function overlaidMarkup(
  layer: OverlaidLayer,
  placed: PlacedText,
  { font }: Theme,
): LayerMarkup {
  const { shared, elements } = markupOf(layer, placed);
  return { shared: { "font-family": font, ...shared }, elements };
}

function markupOf(layer: OverlaidLayer, { labels, names, pins, images }: PlacedText): LayerMarkup {
  switch (layer.kind) {
    case "text":
      return textMarkup(layer, labels.get(layer) ?? []);
    case "names":
      return namesMarkup(names.filter((name) => name.layer === layer));
    case "image":
      return imagesMarkup(layer, images.get(layer) ?? []);
    case "pin":
      return pinMarkup(pins.find((pin) => pin.layer === layer));
  }
}
