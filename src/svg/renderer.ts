import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { layersOf } from "../layers/draw-order.ts";
import { highlightPaint, highlightStyle } from "../layers/highlight.ts";
import type { Layer, PaintedLayer } from "../layers/layer.ts";
import { isOverlaid, pyramidsOf } from "../layers/layer.ts";
import type { LevelStore } from "../layers/level-store.ts";
import type { FrameOptions, HighlightTarget, Picture, Renderer } from "../layers/renderer.ts";
import type { Color } from "../scales/color.ts";
import { NO_COLOR } from "../scales/color.ts";
import type { Camera } from "../view/camera.ts";
import { Ids } from "./ids.ts";
import { element, paintAttributes, parent } from "./markup.ts";
import { layersGroup, panelMarkup, type SvgContext } from "./panel.ts";

/**
 * The surface is the set of SVG elements on the screen that the renderer writes its markup into.
 */
export interface SvgSurface {
  write(name: "picture" | "highlight", markup: string): void;
}

/**
 * Draws pictures with the exporter's code. It is used for a program's own d3 projection, and for
 * everything when there is no WebGL.
 */
export class SvgRenderer implements Renderer {
  /** These are the picture and the levels that are on the screen. */
  private shown: unknown[] = [];

  constructor(
    private readonly surface: SvgSurface,
    private readonly levels: LevelStore<Level>,
  ) {}

  canDraw(): boolean {
    return true;
  }

  load(layers: Layer[], camera?: Camera): Promise<void> {
    return this.levels.load(pyramidsOf(layers), camera);
  }

  isLoaded(layers: Layer[], camera?: Camera): boolean {
    return this.levels.has(pyramidsOf(layers), camera);
  }

  levelOf(pyramid: LodPyramid, camera: Camera): Level | undefined {
    return this.levels.best(pyramid, camera);
  }

  draw(picture: Picture, { highlight, isCoarse }: FrameOptions): void {
    const levels = [...picture.panels, ...picture.insets].flatMap((panel) =>
      pyramidsOf(layersOf([panel])).map((pyramid) =>
        this.levels.best(pyramid, panel.camera, isCoarse),
      ),
    );
    // A hover changes only the highlight, and the picture is slow to write.
    const parts = [picture, ...levels];
    if (parts.some((part, i) => part !== this.shown[i]))
      this.surface.write("picture", this.pictureMarkup(picture, isCoarse));
    this.shown = parts;
    this.surface.write(
      "highlight",
      highlight ? this.highlightMarkup(highlight, picture.highlightColor) : "",
    );
  }

  hide(): void {
    this.shown = [];
    this.surface.write("picture", "");
    this.surface.write("highlight", "");
  }

  /**
   * Writes the picture without text, which the overlay draws for both renderers, and without
   * features' names, which would only cost time here.
   */
  private pictureMarkup({ background, panels, insets }: Picture, isCoarse?: boolean): string {
    const [ids, definitions] = [new Ids(), [] as string[]];
    const groups = [...panels, ...insets].flatMap(({ camera, marks }) => {
      const bareMarks = marks.map((mark) => ({
        ...mark,
        layers: mark.layers.flatMap((layer) =>
          isOverlaid(layer) ? [] : ({ ...layer, features: undefined } as Layer),
        ),
      }));
      return panelMarkup(
        { camera, marks: bareMarks },
        { ...this.contextFor(camera, isCoarse), ids, definitions },
      );
    });
    const backgroundRect = element("rect", {
      width: "100%",
      height: "100%",
      ...paintAttributes("fill", background),
    });
    return parent("defs", {}, definitions) + backgroundRect + withoutIds(groups.join(""));
  }

  private highlightMarkup({ layer, feature, camera }: HighlightTarget, color: Color): string {
    if (isOverlaid(layer)) return "";
    const { fill, stroke } = highlightPaint(color);
    const { isTinted, strokeWidthPx } = highlightStyle(layer, feature);
    const count =
      layer.kind === "shape"
        ? (this.levelOf(layer.pyramid, camera)?.featureCount ?? 0)
        : maxFeatureIndex(layer.kind === "symbol" ? layer.symbols : layer.curves) + 1;
    const setForFeature = <List extends Uint32Array | Float32Array>(
      list: List,
      value: number,
    ): List => list.fill(value, feature, feature + 1) as List;
    const paint = {
      fill: setForFeature(new Uint32Array(count), isTinted ? fill : NO_COLOR),
      stroke: setForFeature(new Uint32Array(count), stroke),
      strokeWidthsPx: setForFeature(new Float32Array(count), strokeWidthPx),
    };
    const highlighted = {
      ...layer,
      ...paint,
      strokeWidthPx,
      dashPx: undefined,
      arcs: undefined,
      features: undefined,
    } as PaintedLayer;
    return withoutIds(layersGroup({}, [highlighted], camera, this.contextFor(camera)));
  }

  private contextFor(camera: Camera, isCoarse?: boolean): SvgContext {
    return {
      ids: new Ids(),
      definitions: [],
      levelOf: (pyramid) => this.levels.best(pyramid, camera, isCoarse),
    };
  }
}

function maxFeatureIndex({ features }: { features: Uint32Array }): number {
  return features.reduce((a, b) => Math.max(a, b), 0);
}

/** Removes the ids of groups and shapes, because they could clash with those of the host page. */
function withoutIds(markup: string): string {
  return markup.replace(/(<(?:g|path|circle)) id="[^"]*"/g, "$1");
}
