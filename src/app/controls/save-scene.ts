import { readBytes } from "../../io/read-bytes.ts";
import { nameOfEntry, type SourceEntry } from "../../io/source.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import type { Page } from "../page.ts";
import { download } from "../ui/download.ts";

/** Saves the scene as one self-contained file, which the command draws just as Export does. */
export async function saveScene({ scene, globe, viewer, exportOptions }: Page): Promise<void> {
  const { viewport } = viewer;
  const {
    width = viewport.width,
    height = viewport.height,
    background = scene.background,
  } = exportOptions;
  const { data, ...rest } = await mapFiles(scene, embedFile);
  // The data goes last, so that the rest can be read and edited.
  const saved = {
    version: 1,
    ...rest,
    width,
    height,
    background,
    view: { ...globe.view, ...parametricParts(viewer.drawing.written.view) },
    data,
  };
  download("terrella-scene.json", "application/json", `${JSON.stringify(saved, null, 2)}\n`);
}

/** Embeds a file's original bytes as a data URL, so that it is read again exactly as before. */
async function embedFile(entry: SourceEntry): Promise<SourceEntry> {
  const bytes = await readBytes(entry.file ?? "");
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: () => reject(reader.error) });
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  const { file: _, ...options } = entry;
  return {
    ...options,
    name: nameOfEntry(entry, "data").split("/").at(-1),
    file: reader.result as string,
  };
}

/**
 * Returns the parts of a view that refer to a parameter, so that the saved scene keeps those
 * references.
 */
function parametricParts(view: object = {}): object {
  return Object.fromEntries(
    Object.entries(view).filter(([, value]) => JSON.stringify(value)?.includes('"$')),
  );
}
