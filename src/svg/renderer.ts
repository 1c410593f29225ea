import type { Level } from "../geo/lod/level.ts";
import { type LodPyramid, levelFor, nearestLevel } from "../geo/lod/pyramid.ts";
import { highlightPaint, highlightStyle, type Target } from "../layers/highlight.ts";
import type { Layer, PaintedLayer } from "../layers/layer.ts";
import type { PlacedPanel } from "../layout/panels.ts";
import { NO_COLOR } from "../scales/color.ts";
import { type Drawing, pyramidsOf } from "../scene/compile/compile.ts";
import type { Camera } from "../view/camera.ts";
import { Ids } from "./ids.ts";
import { element, paintAttributes, parent } from "./markup.ts";
import { layersGroup, panelMarkup, type SvgContext } from "./panel.ts";

/** Draws for the viewer with the SVG renderer: flat maps, facets, and anything where there is no WebGL. */
export class SvgRenderer {
  private readonly loaded = new WeakMap<LodPyramid, Map<number, Level>>();

  async load(layers: Layer[], pxPerRad: number): Promise<void> {
    for (const pyramid of pyramidsOf(layers)) {
      const index = levelFor(pyramid, pxPerRad);
      const level = await pyramid.level(index);
      this.loaded.set(pyramid, (this.loaded.get(pyramid) ?? new Map()).set(index, level));
    }
  }

  isLoaded(layers: Layer[], pxPerRad: number): boolean {
    return pyramidsOf(layers).every((pyramid) =>
      this.loaded.get(pyramid)?.has(levelFor(pyramid, pxPerRad)),
    );
  }

  levelOf(pyramid: LodPyramid, pxPerRad: number): Level {
    return nearestLevel(this.loaded.get(pyramid) as Map<number, Level>, pyramid, pxPerRad);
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
    const { fill, stroke } = highlightPaint(theme);
    const { isTinted, strokeWidthPx } = highlightStyle(layer, feature);
    const count =
      layer.kind === "shape"
        ? this.levelOf(layer.pyramid, 0).featureCount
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

  private sheetFor({ finestPxPerRad }: Camera): SvgContext {
    return {
      ids: new Ids(),
      definitions: [],
      labels: new Map(),
      levelOf: (pyramid) => this.levelOf(pyramid, finestPxPerRad),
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
