import type { Level } from "../geo/lod/level.ts";
import type { Box } from "../geo/plane/box.ts";
import { layersOf } from "../layers/draw-order.ts";
import type { BoxedLayer } from "../layers/layer.ts";
import { isOverlaid } from "../layers/layer.ts";
import type { LevelStore } from "../layers/level-store.ts";
import type { Panel, Picture } from "../layers/renderer.ts";
import { groundOf } from "../layout/text/ground-index.ts";
import { boxesOfFeatures, placeMarks, placeText } from "../layout/text/place-text.ts";
import type { Placement } from "../layout/text/placements.ts";
import type { Drawing } from "../scene/compile/drawing.ts";
import type { Viewport } from "../view/viewport.ts";
import { annotationsMarkup } from "./annotations.ts";
import { locatorFrameMarkup } from "./furniture.ts";
import { iconDefinitions } from "./images.ts";
import { parent } from "./markup.ts";
import { overlaidMarkup } from "./overlaid.ts";

/** Writes all the text that the viewer lays over either renderer's picture. */
export class TextOverlay {
  /** These are the names that each panel gained when the view was last at rest. */
  private rest: { drawing: Drawing; key: string; extras: Placement[][] } | undefined;

  constructor(private readonly levels: LevelStore<Level>) {}

  markup(drawing: Drawing, { panels, insets, viewport }: Picture, isAtRest: boolean): string {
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
        .filter(isOverlaid)
        .map((layer) => {
          const { shared, elements } = overlaidMarkup(layer, texts[i], drawing.theme);
          return parent("g", shared, elements);
        }),
    );
    const frames = insets.map((inset) => locatorFrameMarkup(panels[0].camera, inset, drawing));
    return (
      withoutTitles([...frames, ...groups].join("")) + annotationsMarkup(drawing, panels, viewport)
    );
  }

  /** Writes the icons, which stay on the screen while the markup that uses them changes. */
  definitions({ panels }: Drawing): string {
    return iconDefinitions(layersOf(panels)).join("");
  }

  boxesOf(
    drawing: Drawing,
    panel: Panel,
    viewport: Viewport,
    layer: BoxedLayer,
  ): { feature: number; box: Box }[] {
    return boxesOfFeatures(placeMarks(drawing, panel, viewport), layer);
  }
}

/** The viewer has tooltips of its own. */
function withoutTitles(markup: string): string {
  return markup.replace(/<title>[^<]*<\/title>/g, "");
}
