import { Gunzip } from "fflate";
import { serveTasks } from "../../worker/protocol.ts";
import { crc32 } from "../crc32.ts";
import { checkLimit } from "../limits.ts";

/** The input is fed in slices, so that a file that unpacks to too much is stopped in time. */
const SLICE_BYTES = 2 ** 14;
/** Each member ends with the CRC-32 and the length of its contents. */
const TRAILER_BYTES = 8;

/** Unpacks a gzip file of several members, which browsers refuse. */
function read({ bytes }: { bytes: Uint8Array }): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let unpacked = new Uint8Array(4 * SLICE_BYTES);
  let [length, memberStart] = [0, 0];
  const stream = new Gunzip((chunk) => {
    checkLimit("bytes", length + chunk.length);
    if (length + chunk.length > unpacked.length) {
      const larger = new Uint8Array(2 * (length + chunk.length));
      larger.set(unpacked);
      unpacked = larger;
    }
    unpacked.set(chunk, length);
    length += chunk.length;
  });
  const ends: number[] = [];
  stream.onmember = (offset) => ends.push(offset);
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);

  for (const end of [...ends, bytes.length]) {
    const member = unpacked.subarray(memberStart, memberStart + view.getUint32(end - 4, true));
    memberStart += member.length;
    if (memberStart > length || crc32(member) !== view.getUint32(end - TRAILER_BYTES, true))
      throw new Error("it fails its checksum");
  }
  return unpacked.subarray(0, length);
}

export const tasks = serveTasks({ read });
