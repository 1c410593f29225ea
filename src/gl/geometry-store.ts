import type { Regl } from "regl";
import { hasSameArrays } from "../arrays/equal.ts";
import type { Curves } from "../geo/generate/curves.ts";
import type { Layer, Symbols } from "../layers/layer.ts";
import { hasWideDashes, pyramidsOf } from "../layers/layer.ts";
import { LevelStore } from "../layers/level-store.ts";
import type { Camera } from "../view/camera.ts";
import type { CurvePainter } from "./curve-painter.ts";
import type { DashPainter } from "./dash-painter.ts";
import type { Painter } from "./draw-context.ts";
import type { LoadedLevel } from "./level-buffers.ts";
import { uploadLevel } from "./level-buffers.ts";
import type { SymbolPainter } from "./symbol-painter.ts";
import { Uploader } from "./upload.ts";

interface Upload {
  ready: Promise<void>;
  paint?: Painter;
}

interface Uploaded {
  uploader: Uploader;
  /** Curves have a second form, for flat maps. */
  forms: Upload[];
}

function formFor(geometry: Symbols | Curves, camera?: Camera): number {
  return Number("heights" in geometry && !!camera?.projection.gpu?.sheets);
}

/** Holds the geometry that is on the GPU. Geometry is kept if the next drawing uses it too. */
export class GeometryStore {
  readonly levels: LevelStore<LoadedLevel>;
  private readonly uploads = new Map<Symbols | Curves, Uploaded>();
  /** These painters are imported on demand, so a plain globe downloads none of them. */
  dashPainter: DashPainter | undefined;
  private symbolPainter: SymbolPainter | undefined;
  private curvePainter: CurvePainter | undefined;

  constructor(
    private readonly regl: Regl,
    onLoad: () => void,
  ) {
    this.levels = new LevelStore((level, signal) => uploadLevel(regl, level, signal), onLoad);
  }

  painterOf(geometry: Symbols | Curves, camera?: Camera): Painter | undefined {
    return this.uploads.get(geometry)?.forms[formFor(geometry, camera)]?.paint;
  }

  async load(layers: Layer[], camera?: Camera): Promise<void> {
    await Promise.all([
      this.levels.load(pyramidsOf(layers), camera),
      ...geometriesIn(layers).map((geometry) => this.upload(geometry, formFor(geometry, camera))),
      layers.some(hasWideDashes) && this.importDashPainter(),
    ]);
  }

  isLoaded(layers: Layer[], camera?: Camera): boolean {
    return (
      this.levels.has(pyramidsOf(layers), camera) &&
      geometriesIn(layers).every((geometry) => this.painterOf(geometry, camera)) &&
      (!!this.dashPainter || !layers.some(hasWideDashes))
    );
  }

  /** Frees whatever these layers do not use. */
  keepOnly(layers: Layer[], panelCount: number): void {
    this.levels.keepOnly(pyramidsOf(layers), panelCount);
    for (const unused of prune(this.uploads, geometriesIn(layers))) unused.uploader.destroy();
  }

  /**
   * Uploads geometry, unless an equal copy is already on the GPU. Every change of colours comes
   * with such a copy.
   */
  private upload(geometry: Symbols | Curves, form: number): Promise<void> {
    const uploaded = [...this.uploads].find(([other]) => hasSameArrays(other, geometry))?.[1] ?? {
      uploader: new Uploader(this.regl),
      forms: [],
    };
    const { uploader, forms } = uploaded;
    this.uploads.set(geometry, uploaded);
    if (!forms[form]) {
      const ready = this.painterFor(geometry, uploader, form > 0).then(
        (paint) => void Object.assign(forms[form], { paint }),
      );
      ready.catch(() => delete forms[form]);
      forms[form] = { ready };
    }
    return forms[form].ready;
  }

  private async importDashPainter(): Promise<void> {
    const { DashPainter } = await import("./dash-painter.ts");
    this.dashPainter ??= new DashPainter(this.regl);
  }

  private async painterFor(
    geometry: Symbols | Curves,
    uploader: Uploader,
    isFlat: boolean,
  ): Promise<Painter> {
    if ("radii" in geometry) {
      this.symbolPainter ??= new (await import("./symbol-painter.ts")).SymbolPainter(this.regl);
      return this.symbolPainter.upload(geometry, uploader);
    }
    this.curvePainter ??= new (await import("./curve-painter.ts")).CurvePainter(this.regl);
    return this.curvePainter.upload(geometry, uploader, isFlat);
  }
}

function geometriesIn(layers: Layer[]): (Symbols | Curves)[] {
  return layers.flatMap((layer): (Symbols | Curves)[] =>
    layer.kind === "symbol" ? [layer.symbols] : layer.kind === "curve" ? [layer.curves] : [],
  );
}

/** Deletes the unused keys from a map, and returns the values that no remaining key refers to. */
function prune<Key, Value>(store: Map<Key, Value>, used: Key[]): Set<Value> {
  const unused = new Set(store.values());
  for (const [key, value] of store) {
    if (used.includes(key)) unused.delete(value);
    else store.delete(key);
  }
  return unused;
}
