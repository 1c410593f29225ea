import type { Level } from "../../geo/lod/level.ts";
import type { Box } from "../../geo/plane/box.ts";
import { layersOf } from "../../layers/draw-order.ts";
import type { BoxedLayer, Layer } from "../../layers/layer.ts";
import { isOverlaid } from "../../layers/layer.ts";
import type { LevelStore } from "../../layers/level-store.ts";
import type { Panel, Picture } from "../../layers/renderer.ts";
import { groundOf } from "../../layout/text/ground-index.ts";
import type { PlacedText } from "../../layout/text/place-text.ts";
import { boxesOfFeatures, placeMarks, placeText } from "../../layout/text/place-text.ts";
import type { Placement } from "../../layout/text/placements.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import { annotationsMarkup } from "../../svg/annotations.ts";
import { locatorFrameMarkup } from "../../svg/furniture.ts";
import { iconDefinitions } from "../../svg/images.ts";
import { spritesOf } from "../../svg/sprites.ts";
import type { Viewport } from "../../view/viewport.ts";
import type { ViewerDom } from "../viewer-dom.ts";
import { SpriteGroup } from "./sprite-group.ts";

/** Shows all the text that the viewer lays over either renderer's picture. */
export class TextOverlay {
  /** These are the names that each panel gained when the view was last at rest. */
  private rest: { drawing: Drawing; key: string; extras: Placement[][] } | undefined;

  /** These are the groups of each panel's layers. They were made for this drawing. */
  private shown: { drawing?: Drawing; groups: Map<Layer, SpriteGroup>[] } = { groups: [] };

  constructor(
    private readonly dom: ViewerDom,
    private readonly levels: LevelStore<Level>,
  ) {}

  draw(drawing: Drawing, { panels, insets, viewport, morph }: Picture, isAtRest: boolean): void {
    // Labels have no places between two projections.
    const labelled = morph ? [] : panels;
    const { key } = groundOf(panels[0].camera);
    const held = this.rest?.drawing === drawing && this.rest.key === key ? this.rest.extras : [];
    const texts = labelled.map((panel, i) =>
      placeText(drawing, panel, viewport, {
        levelOf: (pyramid) => this.levels.best(pyramid, panel.camera),
        heldExtras: isAtRest ? undefined : (held[i] ?? []),
      }),
    );
    if (isAtRest) this.rest = { drawing, key, extras: texts.map(({ extras }) => extras) };
    this.showSprites(drawing, labelled, texts, isAtRest);

    const frames = insets.map((inset) => locatorFrameMarkup(panels[0].camera, inset, drawing));
    this.dom.write("frames", frames.join(""));
    this.dom.write("annotations", annotationsMarkup(drawing, panels, viewport));
  }

  private showSprites(
    drawing: Drawing,
    panels: Panel[],
    texts: PlacedText[],
    isAtRest: boolean,
  ): void {
    const { dom } = this;
    const before = this.shown.drawing === drawing ? this.shown.groups : [];
    const groups = panels.map((panel, i) => {
      const layers = layersOf([panel]).filter(isOverlaid);
      return new Map(
        layers.map((layer) => {
          const group =
            before[i]?.get(layer) ??
            new SpriteGroup(drawing.theme.font, (markup) => dom.own(markup));
          group.show(spritesOf(layer, texts[i]), isAtRest);
          return [layer, group];
        }),
      );
    });
    this.shown = { drawing, groups };
    const elements = groups.flatMap((each) => Array.from(each.values(), ({ element }) => element));
    const { children } = dom.labels;
    if (
      elements.length !== children.length ||
      elements.some((element, i) => element !== children[i])
    )
      dom.labels.replaceChildren(...elements);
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
