import { printParseErrorCode, visit } from "jsonc-parser";
import { lineAt } from "./decode-text.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { FileError } from "./problems.ts";

export interface JsonListener {
  /** Receives some members of a top-level list, or of a top-level object's `features`. */
  members(members: unknown[], of: "list" | "features", offset: number): void;
  /** Receives a top-level value, without the members that were already passed to `members`. */
  value(value: unknown, offset: number): void;
}

const CHUNK_CHARS = 2 ** 20;

/**
 * Parses one JSON value, or several in a row, one megabyte of members at a time. A large GeoJSON
 * file would take many times its size in memory if it were parsed at once.
 */
export function splitJson(text: string, listener: JsonListener): void {
  let depth = 0;
  let valueStart = 0;
  /** This is the depth of the list that is being split, or 0 if there is none. */
  let listDepth = 0;
  let [listStart, listEnd, chunkStart] = [0, 0, 0];
  let isAfterFeaturesKey = false;
  const flush = (end: number): void => {
    const members = parse(
      text,
      `[${text.slice(chunkStart, end)}]`,
      (at) => chunkStart + at - 1,
    ) as unknown[];
    listener.members(members, listDepth === 1 ? "list" : "features", end);
    chunkStart = end + 1;
  };

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 0x20) continue;
    if (code === 0x5b || code === 0x7b) {
      if (depth++ === 0) valueStart = listStart = listEnd = at;
      if (depth > LIMITS["levels of nesting"])
        checkLimit("levels of nesting", depth, `line ${lineAt(text, at)}`);
      if (
        code === 0x5b &&
        listStart === valueStart &&
        (depth === 1 || (depth === 2 && isAfterFeaturesKey))
      ) {
        listDepth = depth;
        listStart = chunkStart = at + 1;
      }
    } else if (depth === 0) {
      // Files with one feature on each line often keep the commas of the original list.
      if (code !== 0x2c) throw new FileError(placeOf(text, at), "expected a JSON object or list.");
    } else if (code === 0x5d || code === 0x7d) {
      if (depth === listDepth) {
        flush(at);
        listEnd = at;
        listDepth = 0;
      }
      if (--depth > 0) continue;
      const prefixLength = listStart - valueStart;
      const rest = text.slice(valueStart, listStart) + text.slice(listEnd, at + 1);
      listener.value(
        parse(text, rest, (offset) =>
          offset < prefixLength ? valueStart + offset : listEnd + offset - prefixLength,
        ),
        at,
      );
    } else if (code === 0x22) {
      if (depth === 1) isAfterFeaturesKey = text.startsWith('"features"', at);
      at = endOfString(text, at);
    } else if (code === 0x2c && depth === listDepth && at - chunkStart > CHUNK_CHARS) {
      flush(at);
    }
  }
  if (depth > 0)
    throw new FileError(
      placeOf(text, text.trimEnd().length),
      "the JSON stops before its end. Is the file cut short?",
    );
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length && text.charCodeAt(at) !== 0x22; at++) {
    if (text.charCodeAt(at) === 0x5c) at++;
    else if (text.charCodeAt(at) === 0x0a)
      throw new FileError(placeOf(text, at), "a closing quote is missing.");
  }
  return at;
}

/**
 * Parses a piece of the text. `JSON.parse` is fast but does not always say where it failed, so a
 * second parser locates the error.
 */
function parse(text: string, piece: string, offsetInText: (offset: number) => number): unknown {
  try {
    return JSON.parse(piece);
  } catch (error) {
    const onError = (code: number, offset: number, length: number): void => {
      const words = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const found = piece.slice(offset, offset + Math.min(length, 20));
      throw new FileError(
        placeOf(text, offsetInText(offset)),
        `this is not valid JSON: ${words} at ${found}`,
      );
    };
    visit(piece, { onError }, { disallowComments: true });
    throw error;
  }
}

function placeOf(text: string, offset: number): string {
  return `line ${lineAt(text, offset)}, column ${offset - text.lastIndexOf("\n", offset - 1)}`;
}
