import { quote } from "../validate/suggest.ts";
import type { Contents } from "./dataset.ts";
import { FileError } from "./problems.ts";

/** Detects UTF-16 by its byte-order mark, or else by the zero byte in each ASCII character. */
export function utf16Of(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  if (
    Math.max(...zeros) < Math.max(1, sample.length / 8) ||
    Math.min(...zeros) > Math.max(...zeros) / 8
  )
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Decodes bytes in the given encoding, or else as UTF-16, UTF-8 or Windows-1252. */
export function decodeText(bytes: Uint8Array, given?: string): { text: string; encoding: string } {
  const encoding = given ?? utf16Of(bytes);
  if (encoding) {
    const decoded = tryDecoding(bytes, encoding);
    if (decoded) return decoded;
    throw new Error(`it is cut short, or is not ${encoding} text.`);
  }
  const utf8 = tryDecoding(bytes, "utf-8");
  if (utf8) return utf8;

  // Other encodings rarely form a valid multi-byte UTF-8 character by chance, so a file that has
  // such characters is damaged UTF-8.
  const lossyText = new TextDecoder().decode(bytes);
  const invalidCount = lossyText.length - lossyText.replaceAll("\ufffd", "").length;
  const nonAsciiCount = lossyText.replace(/[\0-\x7f\ufffd]+/g, "").length;
  if (nonAsciiCount <= invalidCount)
    return tryDecoding(bytes, "windows-1252") as { text: string; encoding: string };
  const place = `line ${lineAt(lossyText, lossyText.indexOf("\ufffd"))}`;
  throw new FileError(
    place,
    'this is not UTF-8 like the rest. The file is damaged, or needs the option "encoding".',
  );
}

function tryDecoding(
  bytes: Uint8Array,
  label: string,
): { text: string; encoding: string } | undefined {
  const decoder = decoderFor(label);
  try {
    // Node 20 decodes Windows-1252 as Latin-1 unless the decoder is in streaming mode.
    const stream = decoder.encoding === "windows-1252";
    return { text: decoder.decode(bytes, { stream }), encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw new Error(
      `there is no encoding called ${quote(label)}. Try utf-8, utf-16le or windows-1252.`,
    );
  }
}

/** Returns the number of the line that holds `offset`, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/**
 * Finds mojibake. Windows-1252 is the fallback encoding, and it turns text from another code page
 * into runs of accented letters.
 */
export function findMojibake(text: string): RegExpExecArray | null {
  return /(?:[^\0-\x7f]{3}|(?:[ƒ‚][ -~]){3})\S{0,8}/.exec(text);
}

export function encodingNotes({ reading, table }: Contents): string[] {
  if (reading.encoding !== "windows-1252") return [];
  const texts = table.columns.map(
    (column) => column.name + (column.type === "text" ? column.text : ""),
  );
  const garbled = findMojibake(texts.join(" "))?.[0];
  return garbled
    ? [
        `It is read as Windows-1252, which gives ${quote(garbled)}. If that is wrong, give the option "encoding", such as windows-1251, gbk or shift_jis.`,
      ]
    : [];
}
