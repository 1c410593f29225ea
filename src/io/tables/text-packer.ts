import { GrowableArray } from "../../arrays/growable-array.ts";
import type { TextColumn } from "../table.ts";

/** A column with more distinct values than this holds names or ids, which rarely repeat. */
const MAX_INTERNED = 2 ** 16;

/**
 * This class builds a dictionary-encoded text column. Rows with the same text usually share an
 * entry.
 */
export class TextPacker {
  private readonly codes: Int32Array;
  private readonly codeByText = new Map<string, number>();
  private readonly starts = new GrowableArray(new Uint32Array(64));
  private readonly joined: string[] = [];
  private pieces: string[] = [];
  private length = 0;
  private hasRepeats = false;

  constructor(rowCount: number) {
    this.codes = new Int32Array(rowCount).fill(-1);
  }

  set(row: number, text: string): void {
    // A column whose first rows were all different is not searched any more.
    const isUnique = this.starts.length >= MAX_INTERNED && !this.hasRepeats;
    let code = isUnique ? undefined : this.codeByText.get(text);
    this.hasRepeats ||= code !== undefined;
    if (code === undefined) {
      code = this.starts.length;
      if (code < MAX_INTERNED) this.codeByText.set(text, code);
      this.starts.add(this.length);
      this.length += text.length;
      if (this.pieces.push(text) === MAX_INTERNED) {
        this.joined.push(this.pieces.join(""));
        this.pieces = [];
      }
    }
    this.codes[row] = code;
  }

  finish(name: string, doubt?: string): TextColumn {
    this.starts.add(this.length);
    const text = this.joined.concat(this.pieces).join("");
    return { name, type: "text", codes: this.codes, text, starts: this.starts.view(), doubt };
  }
}
