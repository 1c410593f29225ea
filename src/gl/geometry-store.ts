import type { Regl } from "regl";
import type { Detail } from "../geo/detail.ts";
import { isSame } from "../geo/same.ts";
import type { Layer, Symbols } from "../marks/layer.ts";
import { detailsOf } from "../scene/compile.ts";
import { LevelBuffers } from "./level-buffers.ts";
import { SymbolBuffers } from "./symbol-buffers.ts";

/** The geometry that is on the GPU. It outlives a drawing, if the next one uses it too. */
export class GeometryStore {
  private readonly levels = new Map<Detail, LevelBuffers>();
  private readonly symbols = new Map<Symbols, SymbolBuffers>();

  constructor(private readonly regl: Regl) {}

  levelsOf(detail: Detail): LevelBuffers {
    const buffers = this.levels.get(detail) ?? new LevelBuffers(this.regl, detail);
    this.levels.set(detail, buffers);
    return buffers;
  }

  symbolsOf(symbols: Symbols): SymbolBuffers {
    const buffers =
      this.symbols.get(symbols) ??
      [...this.symbols.values()].find((other) => isSame(other.symbols, symbols)) ??
      new SymbolBuffers(this.regl, symbols);
    this.symbols.set(symbols, buffers);
    return buffers;
  }

  /** Loads what some layers need at a scale. At scale 0 that is their coarsest levels. */
  async load(layers: Layer[], pxPerRad: number): Promise<void> {
    await Promise.all([
      ...detailsOf(layers).map((detail) => this.levelsOf(detail).load(pxPerRad)),
      ...symbolsIn(layers).map((symbols) => this.symbolsOf(symbols).ready),
    ]);
  }

  isLoaded(layers: Layer[], pxPerRad: number): boolean {
    return detailsOf(layers).every((detail) => this.levelsOf(detail).has(pxPerRad));
  }

  /** Frees whatever these layers do not use. */
  keepOnly(layers: Layer[]): void {
    prune(this.levels, detailsOf(layers));
    prune(this.symbols, symbolsIn(layers));
  }
}

function symbolsIn(layers: Layer[]): Symbols[] {
  return layers.flatMap((layer) => (layer.kind === "symbol" ? [layer.symbols] : []));
}

function prune<Key>(store: Map<Key, { destroy(): void }>, used: Key[]): void {
  const unused = new Set(store.values());
  for (const [key, buffers] of store) {
    if (used.includes(key)) unused.delete(buffers);
    else store.delete(key);
  }
  for (const buffers of unused) buffers.destroy();
}
