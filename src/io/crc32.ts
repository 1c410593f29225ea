import { ZipPassThrough } from "fflate";

/** fflate computes a CRC-32 only as it writes a zip entry. */
export function crc32(bytes: Uint8Array): number {
  const stream = new ZipPassThrough("");
  stream.ondata = () => {};
  stream.push(bytes, true);
  return stream.crc >>> 0;
}
