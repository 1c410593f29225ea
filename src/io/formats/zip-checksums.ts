import { crc32 } from "../crc32.ts";

/** Each central directory record starts with this signature. Its CRC-32 is at byte offset 16. */
const DIRECTORY_RECORD_SIGNATURE = 0x02014b50;
const RECORD_BYTES = 46;

/**
 * Throws if an unpacked file fails its CRC-32, which fflate does not check. `names` lists all the
 * archive's entries, in the order of its central directory.
 */
export function verifyChecksums(
  archive: Uint8Array,
  names: string[],
  files: Record<string, Uint8Array>,
): void {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.byteLength);
  // The directory comes last, so a backward scan finds its records before any file's bytes.
  let entry = names.length;
  for (let at = archive.length - RECORD_BYTES; at >= 0 && entry > 0; at--) {
    if (view.getUint32(at, true) !== DIRECTORY_RECORD_SIGNATURE) continue;
    const name = names[--entry];
    // If two entries have the same name, the later one is unpacked.
    if (!Object.hasOwn(files, name) || names.includes(name, entry + 1)) continue;
    if (crc32(files[name]) !== view.getUint32(at + 16, true))
      throw new Error(`${name} fails its checksum`);
  }
}
