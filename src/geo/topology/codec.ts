import type { Chunk } from "./chunk.ts";

// A chunk is stored as a signature, some lists of integers, and JSON for its records and anchors.
// A list is a count, and then zigzag varints of the differences between its entries. An arc's
// points are stored without the low zero bits that they all have, so a coarse level is small.

const SIGNATURE = [0x54, 0x52, 0x4c, 1];

const LISTS = {
  arcStarts: Uint32Array,
  arcIds: Uint32Array,
  arcClasses: Uint8Array,
  ringArcs: Int32Array,
  ringStarts: Uint32Array,
  polygonStarts: Uint32Array,
  polygonIds: Uint32Array,
  polygonFeatures: Uint32Array,
  lineArcs: Uint32Array,
  lineFeatures: Uint32Array,
};

type ListName = keyof typeof LISTS;

export function encodeChunk(chunk: Chunk): Uint8Array {
  const { points, arcStarts } = chunk;
  const bytes = [...SIGNATURE];
  const write = (value: number): void => {
    let rest = ((value << 1) ^ (value >> 31)) >>> 0;
    for (; rest >= 128; rest >>>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  const writeList = (list: ArrayLike<number>): void => {
    write(list.length);
    for (let i = 0; i < list.length; i++) write(list[i] - (list[i - 1] ?? 0));
  };
  write(chunk.featureCount);
  for (const name of Object.keys(LISTS) as ListName[]) writeList(chunk[name]);
  const shifts = Array.from(chunk.arcIds, (_, arc) => {
    const bits = points
      .subarray(2 * arcStarts[arc], 2 * arcStarts[arc + 1])
      .reduce((all, each) => all | each, 1 << 16);
    return 31 - Math.clz32(bits & -bits);
  });
  writeList(shifts);
  shifts.forEach((shift, arc) => {
    for (let at = 2 * arcStarts[arc]; at < 2 * arcStarts[arc + 1]; at++)
      write((points[at] >> shift) - ((points[at - 2] ?? 0) >> shift));
  });
  const json = new TextEncoder().encode(JSON.stringify([[...chunk.records], [...chunk.anchors]]));
  write(json.length);
  const encoded = new Uint8Array(bytes.length + json.length);
  encoded.set(bytes);
  encoded.set(json, bytes.length);
  return encoded;
}

/** A server may answer with a page of its own in place of a missing file. */
export function checkSignature(bytes: Uint8Array): void {
  if (SIGNATURE.some((byte, i) => bytes[i] !== byte))
    throw new Error("the file is not a part of the atlas.");
}

export function decodeChunk(bytes: Uint8Array): Chunk {
  checkSignature(bytes);
  let at = SIGNATURE.length;
  const checkLeft = (count: number): number => {
    if (count < 0 || count > bytes.length - at) throw new Error("the file is cut short.");
    return count;
  };
  const read = (): number => {
    let value = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
      checkLeft(1);
      byte = bytes[at++];
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };
  const readList = (): Int32Array => {
    const list = new Int32Array(checkLeft(read()));
    for (let i = 0, value = 0; i < list.length; i++) list[i] = value += read();
    return list;
  };
  const featureCount = read();
  const lists = Object.fromEntries(
    Object.entries(LISTS).map(([name, List]) => [name, new List(readList())]),
  ) as unknown as Pick<Chunk, ListName>;
  const { arcStarts } = lists;
  const points = new Int32Array(checkLeft(2 * arcStarts[arcStarts.length - 1]));
  readList().forEach((shift, arc) => {
    for (let i = 2 * arcStarts[arc]; i < 2 * arcStarts[arc + 1]; i++)
      points[i] = (read() + (i < 2 ? 0 : points[i - 2] >> shift)) << shift;
  });
  checkLeft(read());
  const [records, anchors] = JSON.parse(new TextDecoder().decode(bytes.subarray(at)));
  return { featureCount, points, ...lists, records: new Map(records), anchors: new Map(anchors) };
}
