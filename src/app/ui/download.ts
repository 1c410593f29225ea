import { create } from "./dom.ts";

/** The object URL is kept long enough for any browser to start the download. */
const REVOKE_DELAY_MS = 60_000;

export function download(name: string, type: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MS);
}
