import type { Picture } from "../layers/renderer.ts";
import { placeText } from "../layout/text/place-text.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { annotationsMarkup } from "./annotations.ts";
import { parent } from "./markup.ts";
import { textMarkup } from "./text.ts";

/** Writes all the text that the viewer lays over either renderer's picture. */
export function overlayMarkup(drawing: Drawing, { panels, viewport }: Picture): string {
  const groups = panels.flatMap((panel) =>
    [...placeText(drawing, panel, viewport)].reverse().map(([layer, labels]) => {
      const { shared, elements } = textMarkup({ ...layer, features: undefined }, labels);
      return parent("g", shared, elements);
    }),
  );
  return groups.join("") + annotationsMarkup(drawing, panels, viewport);
}
