import { signal } from "@preact/signals";

const MAX_STEPS = 200;

/** Edits with one key that follow each other this closely are one step, as the letters of a word are. */
const MERGE_MS = 2000;

/** Holds the states that Undo and Redo lead to, the nearest last. */
export class UndoHistory<State> {
  readonly undo = signal<State[]>([]);
  readonly redo = signal<State[]>([]);
  private last: { key?: string; timeMs: number } | undefined;

  /** Records the state before an edit. */
  record(before: State, key?: string): void {
    const timeMs = performance.now();
    const isMerged =
      key !== undefined && key === this.last?.key && timeMs - this.last.timeMs < MERGE_MS;
    if (!isMerged) this.undo.value = [...this.undo.value.slice(1 - MAX_STEPS), before];
    this.redo.value = [];
    this.last = { key, timeMs };
  }

  /** Records that one step has been taken away from a state. */
  step(direction: "undo" | "redo", left: State): void {
    const other = this[direction === "undo" ? "redo" : "undo"];
    this[direction].value = this[direction].value.slice(0, -1);
    other.value = [...other.value, left];
    this.last = undefined;
  }
}
