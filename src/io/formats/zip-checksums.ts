import { ZipPassThrough } from "fflate";

/** Of a record in the central directory, which has the entry's checksum 16 bytes further on. */
const SIGNATURE = 0x02014b50;
const RECORD_BYTES = 46;

/**
 * Throws if an unpacked file is not what was packed, which fflate does not check. `names` are those
 * of all the archive's entries, in the order of its central directory.
 */
export function verifyChecksums(
  archive: Uint8Array,
  names: string[],
  files: Record<string, Uint8Array>,
): void {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.byteLength);
  // The directory comes last, so going backwards its records are met before any file's bytes.
  let entry = names.length;
  for (let at = archive.length - RECORD_BYTES; at >= 0 && entry > 0; at--) {
    if (view.getUint32(at, true) !== SIGNATURE) continue;
    const name = names[--entry];
    // Of two entries with one name, the later is unpacked.
    if (!Object.hasOwn(files, name) || names.includes(name, entry + 1)) continue;
    if (checksumOf(files[name]) !== view.getUint32(at + 16, true))
      throw new Error(`${name} fails its checksum`);
  }
}

function checksumOf(bytes: Uint8Array): number {
  const stream = new ZipPassThrough("");
  stream.ondata = () => {};
  stream.push(bytes, true);
  return stream.crc >>> 0;
}
