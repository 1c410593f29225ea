import { nameOfEntry } from "../io/source.ts";
import type { Data } from "../marks/mark.ts";
import type { CompileOptions } from "../scene/compile/compile.ts";
import type { Loader } from "../scene/load/loader.ts";
import { createLoader } from "../scene/load/loader.ts";
import { addFiles, sortFiles } from "../scene/load/open-files.ts";
import type { Session } from "../scene/load/options.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { takesPlanarData } from "../view/projection/catalog.ts";
import type { Arguments } from "./arguments.ts";
import {
  blameFlag,
  channelsOfFlags,
  withAnnotationFlags,
  withChannels,
  withFilter,
  withFlags,
  withParamFlags,
} from "./flags-scene.ts";
import { UsageError } from "./usage-error.ts";

export interface Composition {
  scene: Scene;
  /** The loader has loaded the data files, but not those that only the scene file names. */
  loader: Loader;
  hasSceneFile: boolean;
  /** The view should turn to this data. The list is empty if the view is already set. */
  subjects: Data[];
}

/**
 * Builds one scene from a scene file or the default marks, the data files and the flags. An error,
 * including one that `use` throws, is attributed to the flag or the line that caused it.
 */
export async function compose<Result>(
  { flags, files, map, params }: Arguments,
  options: CompileOptions,
  use: (composition: Composition) => Promise<Result>,
): Promise<Result> {
  if (params.length > 0 && files.length === 0)
    throw new UsageError("--param needs a scene that has parameters.");
  const { sceneFile, entries } = await sortFiles(files);
  const channels = channelsOfFlags(flags);
  const sceneFilter = files.find(
    (file) =>
      sceneFile && file.filter && !entries.some(({ name }) => name === nameOfEntry(file, "data")),
  )?.filter;
  let scene = withFlags({ ...sceneFile?.scene, ...(map && { map }) }, flags);
  // Planar data is not on the Earth, so the default world map is left out.
  if (entries.length > 0 && !map && !sceneFile && takesPlanarData(scene.view?.projection))
    scene.marks = [];
  if (entries.length === 0) scene = withChannels(scene, channels);
  if (sceneFilter) scene = withFilter(scene, sceneFilter);
  scene = withParamFlags(scene, params);
  const session: Session = {};
  try {
    const loader = createLoader(scene, { ...options, session });
    // This fails early if the map is a table.
    if (map) await loader.loadMap(scene);
    const maps = map ? [await loader.load(scene, map, "map")] : [];
    const added = await addFiles(scene, entries, loader, { channels });
    const hasExplicitView =
      !!(sceneFile ?? flags.center ?? flags.country ?? flags.fit) ||
      !loader.reader.coordinates.isGeographic;
    const subjects = hasExplicitView ? [] : [...maps, ...added.subjects];
    return await use({
      scene: withAnnotationFlags(added.scene, flags),
      loader,
      hasSceneFile: !!sceneFile,
      subjects,
    });
  } catch (error) {
    throw blameFlag(error, flags) ?? (await sceneFile?.explain(error)) ?? error;
  } finally {
    session.database?.close();
  }
}
