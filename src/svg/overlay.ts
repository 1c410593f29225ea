import type { Level } from "../geo/lod/level.ts";
import { layersOf } from "../layers/draw-order.ts";
import { isText } from "../layers/layer.ts";
import type { LevelStore } from "../layers/level-store.ts";
import type { Picture } from "../layers/renderer.ts";
import { groundOf } from "../layout/text/ground-index.ts";
import { placeText } from "../layout/text/place-text.ts";
import type { Placement } from "../layout/text/placements.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import { annotationsMarkup } from "./annotations.ts";
import { parent } from "./markup.ts";
import { placedTextMarkup } from "./names.ts";
import { textMarkup } from "./text.ts";

export { placeLabels } from "../layout/text/place-text.ts";

/** Writes all the text that the viewer lays over either renderer's picture. */
export class TextOverlay {
  /** These are the names that each panel gained when the view was last at rest. */
  private rest: { drawing: Drawing; key: string; extras: Placement[][] } | undefined;

  constructor(private readonly levels: LevelStore<Level>) {}

  markup(drawing: Drawing, { panels, viewport }: Picture, isAtRest: boolean): string {
    const { key } = groundOf(panels[0].camera);
    const held = this.rest?.drawing === drawing && this.rest.key === key ? this.rest.extras : [];
    const texts = panels.map((panel, i) =>
      placeText(drawing, panel, viewport, {
        levelOf: (pyramid) => this.levels.best(pyramid, panel.camera),
        heldExtras: isAtRest ? undefined : (held[i] ?? []),
      }),
    );
    if (isAtRest) this.rest = { drawing, key, extras: texts.map(({ extras }) => extras) };
    const groups = panels.flatMap((panel, i) =>
      layersOf([panel])
        .filter(isText)
        .map((layer) => {
          // The viewer has tooltips of its own, so the labels need no titles.
          const { shared, elements } =
            layer.kind === "text"
              ? textMarkup({ ...layer, features: undefined }, texts[i].labels.get(layer) ?? [])
              : placedTextMarkup(layer, texts[i]);
          return parent("g", shared, elements);
        }),
    );
    return groups.join("") + annotationsMarkup(drawing, panels, viewport);
  }
}
