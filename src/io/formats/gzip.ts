import { Gunzip } from "fflate";
import { serveTasks } from "../../worker/protocol.ts";
import { ByteCollector } from "../byte-collector.ts";
import { crc32 } from "../crc32.ts";

/** The input is fed in slices, so that a file that unpacks to too much is stopped in time. */
const SLICE_BYTES = 2 ** 14;
/** Each member ends with the CRC-32 and the length of its contents. */
const TRAILER_BYTES = 8;

/** Unpacks a gzip file of several members, which browsers refuse. */
function read({ bytes }: { bytes: Uint8Array }): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const file = new ByteCollector(4 * SLICE_BYTES);
  const stream = new Gunzip((chunk) => file.add(chunk));
  const ends: number[] = [];
  stream.onmember = (offset) => ends.push(offset);
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);

  const unpacked = file.bytes();
  let memberStart = 0;
  for (const end of [...ends, bytes.length]) {
    const memberEnd = memberStart + view.getUint32(end - 4, true);
    const checksum = view.getUint32(end - TRAILER_BYTES, true);
    if (
      memberEnd > unpacked.length ||
      crc32(unpacked.subarray(memberStart, memberEnd)) !== checksum
    )
      throw new Error("it fails its checksum");
    memberStart = memberEnd;
  }
  return unpacked;
}

export const tasks = serveTasks({ read });
