import { checkLimit } from "./limits.ts";

/** Joins the chunks of a file as they arrive, and stops a file that grows past the limit. */
export class ByteCollector {
  length = 0;
  private buffer: Uint8Array;

  constructor(expectedBytes: number) {
    checkLimit("bytes", expectedBytes);
    this.buffer = new Uint8Array(expectedBytes);
  }

  /** Each chunk is copied at once, so that no single task copies the whole file. */
  add(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    checkLimit("bytes", length);
    if (length > this.buffer.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(chunk, this.length);
    this.length = length;
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
