import { withFileName } from "../../io/problems.ts";
import type { FileSource } from "../../io/read-bytes.ts";
import { readBytes } from "../../io/read-bytes.ts";
import { beginningOf } from "../../io/sniff.ts";
import { nameOfEntry } from "../../io/source.ts";
import type { Icon } from "../../layers/icon.ts";
import type { Color } from "../../scales/color.ts";

const MAX_ICON_BYTES = 5e6;

/** Reads an SVG, PNG or JPEG file. An SVG has the colour `ink` wherever it has none of its own. */
export async function readIcon(
  file: FileSource,
  ink: Color,
  warn: (message: string) => void,
): Promise<Icon> {
  const name = nameOfEntry({ file }, "the image");
  try {
    const bytes = await readBytes(file);
    if (bytes.length > MAX_ICON_BYTES)
      throw new Error(`an icon can have at most ${MAX_ICON_BYTES / 1e6} MB.`);
    const bitmap = pngHeader(bytes) ?? jpegHeader(bytes);
    if (bitmap) return bitmapIcon(bytes, bitmap);
    if (!/^\s*</.test(beginningOf(bytes)))
      throw new Error("it is not an SVG, PNG or JPEG image, or it is cut short.");
    const { icon, omitted } = (await import("./svg-icon.ts")).svgIcon(bytes, ink);
    if (omitted.length > 0)
      warn(`${name}: An icon is only shapes and text, so this is left out: ${omitted.join(", ")}.`);
    return icon;
  } catch (error) {
    throw withFileName(name, error);
  }
}

interface BitmapHeader {
  type: "png" | "jpeg";
  width: number;
  height: number;
}

function bitmapIcon(bytes: Uint8Array, { type, width, height }: BitmapHeader): Icon {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const attributes = {
    width: String(width),
    height: String(height),
    "xlink:href": `data:image/${type};base64,${base64}`,
  };
  return { width, height, nodes: [{ name: "image", attributes }] };
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const [PNG_SIGNATURE, PNG_END] = [0x89504e47, 0x49454e44];

function pngHeader(bytes: Uint8Array): BitmapHeader | undefined {
  const view = viewOf(bytes);
  if (bytes.length < 24 || view.getUint32(0) !== PNG_SIGNATURE) return undefined;
  // Each chunk is its length, its type, its data and a checksum. A whole file ends with IEND.
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at))
    if (view.getUint32(at + 4) === PNG_END)
      return { type: "png", width: view.getUint32(16), height: view.getUint32(20) };
  return undefined;
}

/** These markers lie among those that start a frame, but start none. */
const OTHER_JPEG_MARKERS = [0xc4, 0xc8, 0xcc];

function jpegHeader(bytes: Uint8Array): BitmapHeader | undefined {
  const view = viewOf(bytes);
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    const marker = bytes[at + 1];
    if (marker >> 4 !== 0xc || OTHER_JPEG_MARKERS.includes(marker)) continue;
    const hasEnd = bytes.some((byte, i) => i > at && byte === 0xd9 && bytes[i - 1] === 0xff);
    return hasEnd
      ? { type: "jpeg", height: view.getUint16(at + 5), width: view.getUint16(at + 7) }
      : undefined;
  }
  return undefined;
}
