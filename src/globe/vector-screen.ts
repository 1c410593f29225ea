import { type Detail, levelFor, nearestLevel } from "../geo/detail.ts";
import type { Level } from "../geo/level.ts";
import type { Layer, PaintedLayer } from "../marks/layer.ts";
import { NO_COLOR } from "../scales/color.ts";
import { type Drawing, detailsOf } from "../scene/compile.ts";
import { highlightLooks, highlightOf, type Target } from "../scene/highlight.ts";
import type { PlacedPanel } from "../scene/panels.ts";
import { Ids } from "../svg/ids.ts";
import { element, paintAttributes, parent } from "../svg/markup.ts";
import { layersGroup, panelMarkup, type Sheet } from "../svg/panel.ts";
import type { Camera } from "../view/camera.ts";

/** Draws for the viewer with the SVG renderer: flat maps, facets, and anything where there is no WebGL. */
export class VectorScreen {
  private readonly loaded = new WeakMap<Detail, Map<number, Level>>();

  async load(layers: Layer[], pxPerRad: number): Promise<void> {
    for (const detail of detailsOf(layers)) {
      const index = levelFor(detail, pxPerRad);
      const level = await detail.level(index);
      this.loaded.set(detail, (this.loaded.get(detail) ?? new Map()).set(index, level));
    }
  }

  isLoaded(layers: Layer[], pxPerRad: number): boolean {
    return detailsOf(layers).every((detail) =>
      this.loaded.get(detail)?.has(levelFor(detail, pxPerRad)),
    );
  }

  levelOf(detail: Detail, pxPerRad: number): Level {
    return nearestLevel(this.loaded.get(detail) as Map<number, Level>, detail, pxPerRad);
  }

  /** Without text, which lies over either renderer, and without names, which only cost time here. */
  picture({ background }: Drawing, panels: PlacedPanel[]): string {
    const [ids, definitions] = [new Ids(), [] as string[]];
    const groups = panels.flatMap(({ camera, marks }) => {
      const bare = marks.map(({ name, layers }) => ({
        name,
        layers: layers.flatMap((layer) =>
          layer.kind === "text" ? [] : ({ ...layer, features: undefined } as Layer),
        ),
      }));
      return panelMarkup({ camera, marks: bare }, { ...this.sheetFor(camera), ids, definitions });
    });
    const ground = element("rect", {
      width: "100%",
      height: "100%",
      ...paintAttributes("fill", background),
    });
    return parent("defs", {}, definitions) + ground + withoutIds(groups.join(""));
  }

  highlight({ theme }: Drawing, { layer, feature }: Target, camera: Camera): string {
    if (layer.kind === "text") return "";
    const { fill, stroke } = highlightOf(theme);
    const { isTinted, strokeWidthPx } = highlightLooks(layer, feature);
    const count =
      layer.kind === "shape"
        ? this.levelOf(layer.detail, 0).featureCount
        : largestOf(layer.kind === "symbol" ? layer.symbols : layer.curves) + 1;
    const only = <List extends Uint32Array | Float32Array>(list: List, value: number): List =>
      list.fill(value, feature, feature + 1) as List;
    const paint = {
      fill: only(new Uint32Array(count), isTinted ? fill : NO_COLOR),
      stroke: only(new Uint32Array(count), stroke),
      strokeWidthsPx: only(new Float32Array(count), strokeWidthPx),
    };
    const lit = {
      ...layer,
      ...paint,
      strokeWidthPx,
      dashPx: undefined,
      features: undefined,
    } as PaintedLayer;
    return withoutIds(layersGroup({}, [lit], camera, this.sheetFor(camera)));
  }

  private sheetFor({ finestPxPerRad }: Camera): Sheet {
    return {
      ids: new Ids(),
      definitions: [],
      labels: new Map(),
      levelOf: (detail) => this.levelOf(detail, finestPxPerRad),
    };
  }
}

function largestOf({ features }: { features: Uint32Array }): number {
  return features.reduce((a, b) => Math.max(a, b), 0);
}

/** The page that the viewer is in has ids of its own. */
function withoutIds(markup: string): string {
  return markup.replace(/(<(?:g|path|circle)) id="[^"]*"/g, "$1");
}
