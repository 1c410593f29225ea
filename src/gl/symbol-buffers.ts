import type { Buffer, Regl } from "regl";
import type { PointIndex } from "../geo/point-index.ts";
import type { Symbols } from "../marks/layer.ts";
import { runTask } from "../worker/run-task.ts";
import { pause, SLICE_BYTES } from "./pause.ts";

/** A vertex is its grid longitude and latitude, then as floats its feature and its radius. */
export const DOT_VERTEX_BYTES = 16;

/** Some symbols on the GPU, and the index that picks them. */
export class SymbolBuffers {
  readonly vertices: Buffer;
  readonly ready: Promise<void>;
  index: PointIndex | undefined;
  private destroyed = false;

  constructor(
    private readonly regl: Regl,
    readonly symbols: Symbols,
  ) {
    this.vertices = regl.buffer({
      length: Math.max(1, symbols.features.length) * DOT_VERTEX_BYTES,
    });
    this.ready = Promise.all([runTask("indexPoints", symbols.points), this.upload()]).then(
      ([index]) => {
        this.index = index;
      },
    );
  }

  destroy(): void {
    this.destroyed = true;
    this.vertices.destroy();
  }

  private async upload(): Promise<void> {
    const count = this.symbols.features.length;
    const perSlice = SLICE_BYTES / DOT_VERTEX_BYTES;
    if (count > perSlice) await pause(this.regl, count / perSlice);
    for (let first = 0; first < count && !this.destroyed; first += perSlice) {
      const end = Math.min(count, first + perSlice);
      this.vertices.subdata(dotVertices(this.symbols, first, end), first * DOT_VERTEX_BYTES);
      if (end < count) await pause(this.regl, 1);
    }
  }
}

export function dotVertices(
  { points, features, radii }: Symbols,
  first: number,
  end: number,
): Float32Array {
  const floats = new Float32Array(4 * (end - first));
  const words = new Int32Array(floats.buffer);
  for (let symbol = first, at = 0; symbol < end; symbol++, at += 4) {
    words[at] = points[2 * symbol];
    words[at + 1] = points[2 * symbol + 1];
    floats[at + 2] = features[symbol];
    floats[at + 3] = radii[symbol];
  }
  return floats;
}
