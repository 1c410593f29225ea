import { naming } from "../io/problems.ts";
import { readBytes } from "../io/read-bytes.ts";
import { nameOfEntry, type SourceEntry } from "../io/source.ts";
import { addData } from "../scene/add-data.ts";
import { type CompileOptions, compileScene, type LoadOptions } from "../scene/compile.ts";
import { viewOfData } from "../scene/frame-data.ts";
import { Loader } from "../scene/loader.ts";
import { cellsOf, viewOfScene } from "../scene/panels.ts";
import { planeOf } from "../scene/plane-of.ts";
import { besideOf, readSceneFile, type SceneFile } from "../scene/scene-file.ts";
import { drawSVG, frameOf } from "../svg/render.ts";
import { createCamera } from "../view/camera.ts";
import { isPlanar } from "../view/projections.ts";
import type { Arguments } from "./arguments.ts";
import { blameFlag, paramsOfFlags, wishesOf, withFlags, withWishes } from "./flags-scene.ts";
import { UsageError } from "./usage-error.ts";

/** Draws a scene file, or the default marks, with any files of data over it. */
export async function drawFiles(
  { flags, files, map, params }: Arguments,
  options: LoadOptions,
): Promise<string> {
  const { sceneFile, entries } = await sortFiles(files);
  const wishes = wishesOf(flags);
  let scene = withFlags(sceneFile?.scene ?? {}, flags);
  if (map) scene.map = map;
  // Planar data has nothing to do with the world.
  if (!map && !sceneFile && isPlanar(scene.view?.projection)) scene.marks = [];
  if (entries.length === 0) scene = withWishes(scene, wishes);
  if (params.length > 0) scene.params = paramsOfFlags(scene.params, params);
  const session: CompileOptions["session"] = {};
  try {
    const loader = new Loader({ ...options, session }, planeOf(scene));
    for (const entry of entries)
      ({ scene } = await addData(scene, entry, loader, () =>
        entry === entries.at(-1) ? wishes : {},
      ));
    const drawing = await compileScene(scene, { ...options, loader });

    const frame = frameOf(drawing);
    const camera = createCamera(viewOfScene(drawing, frame), cellsOf(drawing, frame)[0]);
    const isAimed = sceneFile ?? drawing.plane ?? flags.center ?? flags.country ?? flags.fit;
    const view =
      (isAimed ? undefined : viewOfData(drawing.maps, camera, scene.view?.inset)) ?? camera.view;
    // A zoom that is asked for counts even where the scene fits a country.
    return await drawSVG(
      drawing,
      { ...view, zoom: flags.zoom === undefined ? view.zoom : Number(scene.view?.zoom) },
      frame,
    );
  } catch (error) {
    throw blameFlag(error, flags) ?? (await sceneFile?.explain(error)) ?? error;
  } finally {
    session.database?.close();
  }
}

/** Each file is read once, since it may be a pipe. */
async function sortFiles(
  files: SourceEntry[],
): Promise<{ sceneFile?: SceneFile; entries: SourceEntry[] }> {
  const sceneFiles: SceneFile[] = [];
  const entries: SourceEntry[] = [];
  for (const entry of files) {
    const [path, name] = [String(entry.file), nameOfEntry(entry, "data")];
    // A shapefile needs its path, to find its other files.
    const bytes = /\.shp$/i.test(path)
      ? undefined
      : await readBytes(path).catch((error) => {
          throw naming(name, error);
        });
    const sceneFile = bytes && (await readSceneFile(bytes, name, besideOf(path)));
    if (sceneFile) sceneFiles.push(sceneFile);
    else entries.push({ ...entry, file: bytes ?? path, name });
  }
  if (sceneFiles.length > 1) throw new UsageError("Give one scene at a time.");
  return { sceneFile: sceneFiles[0], entries };
}
