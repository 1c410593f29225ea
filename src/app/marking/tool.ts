import { signal } from "@preact/signals";
import type { HeadingKind } from "../../layout/place-headings.ts";

/** A tool says what a click or a search does with its place. */
export type Tool = { kind: "select" | "add" | "pin" } | { kind: "paint"; group: number };

export const tool = signal<Tool>({ kind: "select" });

/** A click takes a province instead of its country while this is true. */
export const takesProvinces = signal(false);

/** This is the text that is being edited on the map: a heading, or the label of the pin with this index. */
export const editedText = signal<HeadingKind | number>();

export function pickUp(next: Tool): void {
  tool.value = next;
}

export function putToolDown(): void {
  pickUp({ kind: "select" });
}
