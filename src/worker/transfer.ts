import { nextTask } from "./next-task.ts";

/** Returns the buffers in plain data, so that `postMessage` can transfer them without a copy. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return isContainer(value) ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}

const SLICE_BYTES = 2 ** 21;

/**
 * Copies plain data and its buffers, and yields between slices. `postMessage` would make the copy
 * in one long task.
 */
export async function copyInSlices<Data>(data: Data): Promise<Data> {
  let copiedBytes = 0;
  const copy = async (value: unknown): Promise<unknown> => {
    if (ArrayBuffer.isView(value)) {
      const from = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
      const to = new Uint8Array(from.length);
      for (let at = 0; at < from.length; at += SLICE_BYTES) {
        to.set(from.subarray(at, at + SLICE_BYTES), at);
        copiedBytes += Math.min(SLICE_BYTES, from.length - at);
        if (copiedBytes < SLICE_BYTES) continue;
        copiedBytes = 0;
        await nextTask();
      }
      return new (value.constructor as new (buffer: ArrayBuffer) => unknown)(to.buffer);
    }
    if (!isContainer(value)) return value;
    const result = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
    for (const [key, member] of Object.entries(value)) result[key] = await copy(member);
    return result;
  };
  return (await copy(data)) as Data;
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object;
}
