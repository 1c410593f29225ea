import type { Buffer, Elements, Regl } from "regl";
import { nextTask } from "../worker/next-task.ts";

/** A large upload is split into slices, each in its own task, so that it does not delay a frame. */
const SLICE_BYTES = 2 ** 20;
const SLICE_PAUSE_MS = 8;

/** Owns some buffers on the GPU, and fills them a slice at a time. */
export class Uploader {
  isDestroyed = false;
  private readonly resources: (Buffer | Elements)[] = [];

  constructor(private readonly regl: Regl) {}

  /** Uploads vertices. `readSlice` returns the bytes of the items from one index up to another. */
  vertices(count: number, itemBytes: number, readSlice: ReadSlice): Promise<Buffer> {
    return this.fill(count, itemBytes, readSlice, (length) => this.regl.buffer({ length }));
  }

  indices(indices: Uint32Array): Promise<Elements> {
    const readSlice: ReadSlice = (first, end) => indices.subarray(first, end);
    return this.fill(indices.length, 4, readSlice, (length) =>
      this.regl.elements({ length, type: "uint32" }),
    );
  }

  /** Has a resource destroyed together with the others. */
  own<Resource extends Buffer | Elements>(resource: Resource): Resource {
    this.resources.push(resource);
    return resource;
  }

  destroy(): void {
    this.isDestroyed = true;
    for (const resource of this.resources.splice(0)) resource.destroy();
  }

  /**
   * Creates and fills a buffer. If the uploader is destroyed, this stops and its result is
   * unusable.
   */
  private async fill<Target extends Buffer | Elements>(
    count: number,
    itemBytes: number,
    readSlice: ReadSlice,
    create: (length: number) => Target,
  ): Promise<Target> {
    if (this.isDestroyed) return undefined as never;
    const target = this.own(create(Math.max(4, count * itemBytes)));
    const perSlice = Math.floor(SLICE_BYTES / itemBytes);
    const isLarge = count > 2 * perSlice;
    // A new buffer is filled with zeros, which takes as long as filling it with anything.
    if (isLarge) await this.pause(count / perSlice);
    for (let first = 0; first < count && !this.isDestroyed; first += perSlice) {
      const { buffer, byteOffset, byteLength } = readSlice(
        first,
        Math.min(count, first + perSlice),
      );
      target.subdata(new Uint8Array(buffer, byteOffset, byteLength), first * itemBytes);
      if (isLarge) await this.pause(1);
    }
    return target;
  }

  /** Gives the GPU time to process some slices, so that a frame does not wait behind them all. */
  private pause(slices: number): Promise<void> {
    this.regl._gl.flush();
    return document.hidden
      ? nextTask()
      : new Promise((resolve) => setTimeout(resolve, slices * SLICE_PAUSE_MS));
  }
}

type ReadSlice = (first: number, end: number) => ArrayBufferView;
