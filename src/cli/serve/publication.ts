import { existsSync } from "node:fs";
import { basename } from "node:path";
import { FILE_FAULTS } from "../../io/read-bytes.ts";
import { viewportOf } from "../../layout/panels.ts";
import { viewOfData } from "../../scene/compile/frame-data.ts";
import { withLabels } from "../../scene/edit/labels.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import { createCamera } from "../../view/camera.ts";
import { DEFAULT_VIEW, type View } from "../../view/view.ts";
import type { Arguments } from "../arguments.ts";
import { type Composition, compose } from "../compose.ts";

/** A file's path on this machine, or its contents. */
export type Content = string | Uint8Array;

/** What the page may ask for beside its own files. */
export interface Publication {
  scene: Scene;
  /** By the path of their URLs. */
  files: Map<string, Content>;
}

/** The scene that some arguments describe. Each `edition` gives its files new URLs, so that the page reads them again. */
export function publish(args: Arguments, edition: number): Promise<Publication> {
  // The page gives the warnings.
  return compose(args, { onWarning() {} }, async (composition) => {
    const files = new Map<string, Content>();
    const scene = await mapFiles(await forPage(composition, args), (entry) => {
      const content = entry.file as Content;
      if (typeof content === "string" && /^(https?|data):/i.test(content)) return entry;
      if (typeof content === "string" && !existsSync(content))
        throw new Error(`${content}: ${FILE_FAULTS.ENOENT}.`);
      const name = basename(entry.name ?? String(content));
      const folder = `files/${edition}/${files.size}`;
      files.set(`/${folder}/${name}`, content);
      for (const part of partsOf(content)) files.set(`/${folder}/${basename(part)}`, part);
      return { ...entry, name, file: `${folder}/${encodeURIComponent(name)}` };
    });
    return { scene, files };
  });
}

/** As the page would show the same files if they were dropped on it. */
async function forPage(
  { scene, hasSceneFile, subjects }: Composition,
  { flags }: Arguments,
): Promise<Scene> {
  const named = hasSceneFile || scene.marks?.length === 0 ? scene : withLabels(scene, true);
  if (subjects.length === 0) return named;

  const camera = createCamera(
    { ...DEFAULT_VIEW, ...defined(scene.view ?? {}) } as View,
    viewportOf(scene),
  );
  const found = viewOfData(subjects, camera, scene.view?.inset);
  const zoom = flags.zoom === undefined ? found?.zoom : scene.view?.zoom;
  return { ...named, view: { ...scene.view, center: found?.center, zoom } };
}

/** The other files of a shapefile that is not zipped. */
function partsOf(content: Content): string[] {
  const [, stem, shp] = (typeof content === "string" && /^(.*\.)(shp)$/i.exec(content)) || [];
  const extensions = shp === "SHP" ? ["DBF", "PRJ", "CPG"] : ["dbf", "prj", "cpg"];
  return stem ? extensions.map((extension) => stem + extension) : [];
}
