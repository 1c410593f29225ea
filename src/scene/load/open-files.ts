import { besideOf, sidecarOf } from "../../io/paths.ts";
import { withFileName } from "../../io/problems.ts";
import type { FileSource, Watch } from "../../io/read-bytes.ts";
import { readBytes } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
import { nameOfEntry } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";
import type { ChannelOverrides } from "../edit/add-data.ts";
import { freeKey } from "../edit/add-data.ts";
import type { Scene } from "../spec/schema.ts";
import type { Loader } from "./loader.ts";
import type { SceneFile } from "./scene-file.ts";
import { mayBeScene, readSceneFile } from "./scene-file.ts";

// The page and the command both turn files into a scene in two steps: `sortFiles`, then `addFiles`.

export interface SortedFiles {
  sceneFile?: SceneFile;
  /** These are the data files. */
  entries: SourceEntry[];
}

/** A finder resolves the paths in a scene file. `location` is the scene's path or URL, if any. */
export type Finder = (location: string) => (path: string) => FileSource;

export class TooManyScenesError extends Error {
  constructor() {
    super("Give one scene at a time.");
  }
}

/** Separates a scene from data files by their contents. There can be at most one scene. */
export async function sortFiles(
  files: SourceEntry[],
  finder: Finder = besideOf,
): Promise<SortedFiles> {
  const sorted: SortedFiles = { entries: [] };
  for (const entry of files) {
    const [file = "", name] = [entry.file, nameOfEntry(entry, "data")];
    let address = typeof file === "string" ? file : "-";
    const onRedirect = (url: string): void => {
      address = url;
    };
    const bytes = await readIfMayBeScene(file, name, { onRedirect }).catch((error) => {
      throw withFileName(name, error);
    });
    const sceneFile = bytes && (await readSceneFile(bytes, name, finder(address)));
    if (sceneFile && sorted.sceneFile) throw new TooManyScenesError();
    if (sceneFile) sorted.sceneFile = sceneFile;
    // The bytes are kept, because a pipe can be read only once.
    else sorted.entries.push({ ...entry, file: bytes ?? file, name });
  }
  return sorted;
}

/** A scene can be recognized from this many bytes at the start of its file. */
const SNIFF_BYTES = 2 ** 16;

async function readIfMayBeScene(
  file: FileSource,
  name: string,
  watch: Watch,
): Promise<Uint8Array | undefined> {
  // A shapefile needs its path, to find its other files.
  if (sidecarOf(file, "dbf")) return undefined;
  // A large file that was dropped is read later, behind a progress bar.
  if (file instanceof Blob && !mayBeScene(await readBytes(file.slice(0, SNIFF_BYTES)), name))
    return undefined;
  return readBytes(file, watch);
}

export interface AddedFiles {
  scene: Scene;
  /** The view should turn to these, unless something has said where to look. See `viewOfData`. */
  subjects: Data[];
}

export interface AddOptions {
  /** These say how to show the last file. What they leave open is guessed. */
  channels?: ChannelOverrides;
  /** This is called as the work on each file begins. */
  onFile?(entry: SourceEntry): void;
}

/** Loads data files, and adds each to a scene with the marks, the column and the scale that suit it. */
export async function addFiles(
  base: Scene,
  entries: SourceEntry[],
  loader: Loader,
  { channels: wanted = {}, onFile }: AddOptions,
): Promise<AddedFiles> {
  let scene = base;
  const subjects: Data[] = [];
  for (const entry of entries) {
    const { withFirstPicture } = await import("./first-picture.ts");
    onFile?.(entry);
    const key = freeKey(scene, nameOfEntry(entry, "data"));
    const data = await loader.load({}, entry, key);
    const channels = entry === entries.at(-1) ? wanted : undefined;
    scene = await withFirstPicture(
      scene,
      { key, entry, data },
      await loader.loadMap(scene),
      channels,
    );
    if (data.map || scene.map === undefined) subjects.push(data);
  }
  return { scene, subjects };
}
