import { GrowableArray } from "../../arrays/growable-array.ts";
import type { TextColumn } from "../table.ts";

/** A column with more different values than this is names or ids, and has few repeats to find. */
const MAX_SHARED = 2 ** 16;

/** Builds a text column, in which rows with the same text mostly share an entry. */
export class TextPacker {
  private readonly codes: Int32Array;
  private readonly known = new Map<string, number>();
  private readonly starts = new GrowableArray(new Uint32Array(64));
  private readonly joined: string[] = [];
  private pieces: string[] = [];
  private length = 0;

  constructor(rowCount: number) {
    this.codes = new Int32Array(rowCount).fill(-1);
  }

  set(row: number, text: string): void {
    let code = this.known.get(text);
    if (code === undefined) {
      code = this.starts.length;
      if (code < MAX_SHARED) this.known.set(text, code);
      this.starts.add(this.length);
      this.length += text.length;
      if (this.pieces.push(text) === MAX_SHARED) {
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
