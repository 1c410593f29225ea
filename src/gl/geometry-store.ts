import type { Regl } from "regl";
import { hasSameArrays } from "../arrays/equal.ts";
import type { Curves } from "../geo/generate/curves.ts";
import type { Layer, Symbols } from "../layers/layer.ts";
import { pyramidsOf } from "../layers/layer.ts";
import { LevelStore } from "../layers/level-store.ts";
import type { Camera } from "../view/camera.ts";
import type { CurvePainter } from "./curve-painter.ts";
import type { Painter } from "./draw-context.ts";
import type { LoadedLevel } from "./level-buffers.ts";
import { uploadLevel } from "./level-buffers.ts";
import type { SymbolPainter } from "./symbol-painter.ts";
import { Uploader } from "./upload.ts";

interface Uploaded {
  uploader: Uploader;
  ready: Promise<void>;
  paint?: Painter;
}

/** Holds the geometry that is on the GPU. Geometry is kept if the next drawing uses it too. */
export class GeometryStore {
  readonly levels: LevelStore<LoadedLevel>;
  private readonly uploads = new Map<Symbols | Curves, Uploaded>();
  /** These two painters are imported on demand, so a plain globe downloads neither. */
  private symbolPainter: SymbolPainter | undefined;
  private curvePainter: CurvePainter | undefined;

  constructor(
    private readonly regl: Regl,
    onLoad: () => void,
  ) {
    this.levels = new LevelStore((level, signal) => uploadLevel(regl, level, signal), onLoad);
  }

  painterOf(geometry: Symbols | Curves): Painter | undefined {
    return this.uploads.get(geometry)?.paint;
  }

  async load(layers: Layer[], camera?: Camera): Promise<void> {
    await Promise.all([
      this.levels.load(pyramidsOf(layers), camera),
      ...geometriesIn(layers).map((geometry) => this.upload(geometry)),
    ]);
  }

  isLoaded(layers: Layer[], camera?: Camera): boolean {
    return (
      this.levels.has(pyramidsOf(layers), camera) &&
      geometriesIn(layers).every((geometry) => this.painterOf(geometry))
    );
  }

  /** Frees whatever these layers do not use. */
  keepOnly(layers: Layer[]): void {
    this.levels.keepOnly(pyramidsOf(layers));
    for (const unused of prune(this.uploads, geometriesIn(layers))) unused.uploader.destroy();
  }

  /**
   * Uploads geometry, unless an equal copy is already on the GPU. Every change of colours comes
   * with such a copy.
   */
  private upload(geometry: Symbols | Curves): Promise<void> {
    let uploaded = [...this.uploads].find(([other]) => hasSameArrays(other, geometry))?.[1];
    if (!uploaded) {
      const uploader = new Uploader(this.regl);
      const ready = this.painterFor(geometry, uploader).then(
        (paint) => void Object.assign(uploaded as Uploaded, { paint }),
      );
      ready.catch(() => this.uploads.delete(geometry));
      uploaded = { uploader, ready };
    }
    this.uploads.set(geometry, uploaded);
    return uploaded.ready;
  }

  private async painterFor(geometry: Symbols | Curves, uploader: Uploader): Promise<Painter> {
    if ("radii" in geometry) {
      this.symbolPainter ??= new (await import("./symbol-painter.ts")).SymbolPainter(this.regl);
      return this.symbolPainter.upload(geometry, uploader);
    }
    this.curvePainter ??= new (await import("./curve-painter.ts")).CurvePainter(this.regl);
    return this.curvePainter.upload(geometry, uploader);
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
