import type { FileSource } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";
import { compileScene } from "../../scene/compile/compile.ts";
import { viewOfData } from "../../scene/compile/frame-data.ts";
import { removeData } from "../../scene/edit/remove-data.ts";
import { createLoader } from "../../scene/load/loader.ts";
import { addFiles, sortFiles } from "../../scene/load/open-files.ts";
import type { SceneFile } from "../../scene/load/scene-file.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import type { Link } from "../link/link.ts";
import { linked, PLAIN_SCENE } from "../link/link.ts";
import type { Page } from "../page.ts";
import { hideNotice, showError, showWarnings } from "../ui/notice.ts";
import { followFiles } from "./file-list.ts";

import { zipShapefiles } from "./loose-shapefiles.ts";
import { askReadOptions } from "./read-dialog.ts";

/** A request holds a scene to show, and the data to add to it. */
interface OpenRequest {
  scene: Scene;
  entries: SourceEntry[];
  sceneFile?: SceneFile;
  /** The link names these files afterwards, if this request replaces the page's scene. */
  opened?: string[];
}

/**
 * Adds data files to the page's scene, or replaces it with a scene file. If one file is bad,
 * nothing changes.
 */
export async function openFiles(page: Page, chosen: File[]): Promise<void> {
  const files = await zipShapefiles(chosen);
  const used = new Set<File>();
  const find = (path: string): FileSource => {
    if (/^(https?|data):/i.test(path)) return path;
    const file = files.find(({ name }) => name === path.split(/[/\\]/).at(-1));
    if (!file) throw new Error(`it needs the file ${path}. Open or drop them together.`);
    used.add(file);
    return file;
  };
  const { sceneFile, entries } = await sortFiles(
    files.map((file) => ({ file })),
    () => find,
  );
  const others = entries.filter(({ name }) => ![...used].some((file) => file.name === name));
  await open(
    page,
    sceneFile
      ? { scene: { view: {}, ...sceneFile.scene }, entries: others, sceneFile, opened: [] }
      : { scene: page.scene, entries },
  );
}

export async function openLink(page: Page, link: Link): Promise<void> {
  const { sceneFile, entries } = await sortFiles(link.open.map((file) => ({ file })));
  const scene = linked(sceneFile ? { view: {}, ...sceneFile.scene } : PLAIN_SCENE, link);
  await open(page, { scene, entries, sceneFile, opened: link.open });
}

async function open(page: Page, request: OpenRequest): Promise<void> {
  followFiles(page, (key, entry) => reread(page, key, entry));
  hideNotice();
  const { entries, sceneFile, opened } = request;
  let subjects: Data[] = [];
  let [current] = entries;
  try {
    const warnings = await page.load(async (options) => {
      // The colour scale of the previous data would not suit the new data.
      const base =
        entries.length > 0 && !sceneFile ? { ...request.scene, color: undefined } : request.scene;
      const loader = createLoader(base, options);
      const added = await addFiles(base, entries, loader, {
        onFile(entry) {
          current = entry;
        },
      });
      subjects = added.subjects;
      return compileScene(added.scene, { ...options, loader });
    });
    if (!warnings) return;
    showWarnings(warnings);
    if (opened) {
      const { width, height, background } = request.scene;
      Object.assign(page, { opened, exportOptions: { width, height, background } });
    }
    const { controller } = page.viewer;
    const view = request.scene.view ? undefined : viewOfData(subjects, controller.camera);
    if (view) controller.flyTo(view);
  } catch (error) {
    const retry = (changed: SourceEntry): Promise<void> =>
      open(page, { ...request, entries: entries.with(entries.indexOf(current), changed) });
    showError(
      (await sceneFile?.explain(error)) ?? error,
      current && { label: "Options…", run: () => askReadOptions(current, retry) },
    );
  }
}

/**
 * Reads a source again with new options. The scene's map remains its map. Other data may now have
 * different columns, so its marks are chosen again.
 */
function reread(page: Page, key: string, entry: SourceEntry): Promise<void> {
  const { scene } = page;
  return open(
    page,
    scene.map === key
      ? { scene: { ...scene, data: { ...scene.data, [key]: entry } }, entries: [] }
      : { scene: removeData(scene, key), entries: [entry] },
  );
}
