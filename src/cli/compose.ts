import type { FeatureSet } from "../atlas/feature-set.ts";
import { naming } from "../io/problems.ts";
import { readBytes } from "../io/read-bytes.ts";
import { nameOfEntry, type SourceEntry } from "../io/source.ts";
import type { CompileOptions } from "../scene/compile/compile.ts";
import { addData } from "../scene/edit/add-data.ts";
import { Loader } from "../scene/load/loader.ts";
import { planeOf } from "../scene/load/scene-coordinates.ts";
import { besideOf, readSceneFile, type SceneFile } from "../scene/load/scene-file.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { isPlanar } from "../view/projection/catalog.ts";
import type { Arguments } from "./arguments.ts";
import {
  blameFlag,
  channelsOfFlags,
  withChannels,
  withFlags,
  withParamFlags,
} from "./flags-scene.ts";
import { UsageError } from "./usage-error.ts";

export interface Composition {
  scene: Scene;
  /** Has loaded the files of data, but none that only the scene file names. */
  loader: Loader;
  hasSceneFile: boolean;
  /** What the view should turn to, unless something has said where to look. */
  subjects: FeatureSet[];
}

/**
 * Makes one scene of a scene file or the default marks, any files of data, and the options. A fault,
 * also one that `use` meets, is put down to the option or the line that caused it.
 */
export async function compose<Result>(
  { flags, files, map, params }: Arguments,
  options: CompileOptions,
  use: (composition: Composition) => Promise<Result>,
): Promise<Result> {
  const { sceneFile, entries } = await sortFiles(files);
  const channels = channelsOfFlags(flags);
  let scene = withFlags(sceneFile?.scene ?? {}, flags);
  if (map) scene.map = map;
  // Planar data has nothing to do with the world.
  if (!map && !sceneFile && isPlanar(scene.view?.projection)) scene.marks = [];
  if (entries.length === 0) scene = withChannels(scene, channels);
  scene = withParamFlags(scene, params);
  const session: CompileOptions["session"] = {};
  try {
    const loader = new Loader({ ...options, session }, planeOf(scene));
    const maps = map ? [await loader.loadMap(scene)] : [];
    for (const entry of entries) {
      const added = await addData(scene, entry, loader, () =>
        entry === entries.at(-1) ? channels : {},
      );
      scene = added.scene;
      if (added.data.map) maps.push(added.data.map);
    }
    const isAimed = sceneFile ?? loader.plane ?? flags.center ?? flags.country ?? flags.fit;
    return await use({ scene, loader, hasSceneFile: !!sceneFile, subjects: isAimed ? [] : maps });
  } catch (error) {
    throw blameFlag(error, flags) ?? (await sceneFile?.explain(error)) ?? error;
  } finally {
    session.database?.close();
  }
}

/** Each file is read once, since it may be a pipe. */
export async function sortFiles(
  files: SourceEntry[],
): Promise<{ sceneFile?: SceneFile; entries: SourceEntry[] }> {
  const sceneFiles: SceneFile[] = [];
  const entries: SourceEntry[] = [];
  for (const entry of files) {
    const [file, name] = [entry.file as string | Uint8Array, nameOfEntry(entry, "data")];
    const path = typeof file === "string" ? file : "-";
    // A shapefile needs its path, to find its other files.
    const bytes = /\.shp$/i.test(path)
      ? undefined
      : await readBytes(file).catch((error) => {
          throw naming(name, error);
        });
    const sceneFile = bytes && (await readSceneFile(bytes, name, besideOf(path)));
    if (sceneFile) sceneFiles.push(sceneFile);
    else entries.push({ ...entry, file: bytes ?? path, name });
  }
  if (sceneFiles.length > 1) throw new UsageError("Give one scene at a time.");
  return { sceneFile: sceneFiles[0], entries };
}
