import { existsSync } from "node:fs";
import { basename } from "node:path";
import { FILE_ERROR_MESSAGES } from "../../io/read-bytes.ts";
import { viewportOf } from "../../layout/panels.ts";
import { viewOfData } from "../../scene/compile/frame-data.ts";
import { withBasemap } from "../../scene/edit/basemap.ts";
import { withLabels } from "../../scene/edit/labels.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import { createCamera } from "../../view/camera.ts";
import { DEFAULT_VIEW, type View } from "../../view/view.ts";
import type { Arguments } from "../arguments.ts";
import { type Composition, compose } from "../compose.ts";

/** Content is either a file's path on this machine or the file's bytes. */
export type Content = string | Uint8Array;

/** A publication holds what the page may request in addition to its own files. */
export interface Publication {
  scene: Scene;
  /** The files are keyed by URL path. */
  files: Map<string, Content>;
}

/**
 * Builds the scene that the arguments describe. Each `revision` gives the files new URLs, so that
 * the page reads them again.
 */
export function publish(args: Arguments, revision: number): Promise<Publication> {
  // Warnings are ignored here because the page shows them.
  return compose(args, { onWarning() {} }, async (composition) => {
    const files = new Map<string, Content>();
    const scene = await mapFiles(await sceneForPage(composition, args), (entry) => {
      const content = entry.file as Content;
      if (typeof content === "string" && /^(https?|data):/i.test(content)) return entry;
      if (typeof content === "string" && !existsSync(content))
        throw new Error(`${content}: ${FILE_ERROR_MESSAGES.ENOENT}.`);
      const name = basename(entry.name ?? String(content));
      const folder = `files/${revision}/${files.size}`;
      files.set(`/${folder}/${name}`, content);
      for (const part of sidecarPaths(content)) files.set(`/${folder}/${basename(part)}`, part);
      return { ...entry, name, file: `${folder}/${encodeURIComponent(name)}` };
    });
    return { scene, files };
  });
}

/** Returns the scene that the page would show if the same files were dropped on it. */
async function sceneForPage(
  { scene, hasSceneFile, subjects }: Composition,
  { flags }: Arguments,
): Promise<Scene> {
  const labeled =
    hasSceneFile || scene.marks?.length === 0
      ? scene
      : withLabels(scene.map === undefined ? withBasemap(scene) : scene, true);
  if (subjects.length === 0) return labeled;

  const camera = createCamera(
    { ...DEFAULT_VIEW, ...defined(scene.view ?? {}) } as View,
    viewportOf(scene),
  );
  const found = viewOfData(subjects, camera, scene.view?.inset);
  const zoom = flags.zoom === undefined ? found?.zoom : scene.view?.zoom;
  return {
    ...labeled,
    view: {
      ...scene.view,
      ...(found && { projection: found.projection, parallels: found.parallels }),
      center: found?.center,
      zoom,
    },
  };
}

/** Returns the paths of the sidecar files of a shapefile that is not zipped. */
function sidecarPaths(content: Content): string[] {
  const [, stem, shp] = (typeof content === "string" && /^(.*\.)(shp)$/i.exec(content)) || [];
  const extensions = shp === "SHP" ? ["DBF", "PRJ", "CPG"] : ["dbf", "prj", "cpg"];
  return stem ? extensions.map((extension) => stem + extension) : [];
}
