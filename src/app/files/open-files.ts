import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { FileSource } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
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
import { guessChannels } from "./guess-channels.ts";
import { zipShapefiles } from "./loose-shapefiles.ts";
import { askReadOptions } from "./read-dialog.ts";

/** What to show: a scene, with some data added to it. */
interface Opening {
  scene: Scene;
  entries: SourceEntry[];
  sceneFile?: SceneFile;
  /** What the link is to name afterwards, if this replaces the page's scene. */
  opened?: string[];
}

/** Data is added to the page's scene, and a scene replaces it. If one file is bad, nothing changes. */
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

async function open(page: Page, opening: Opening): Promise<void> {
  followFiles(page, (key, entry) => reread(page, key, entry));
  hideNotice();
  const { entries, sceneFile, opened } = opening;
  let subjects: FeatureSet[] = [];
  let [current] = entries;
  try {
    const warnings = await page.load(async (options) => {
      const loader = createLoader(opening.scene, options);
      const added = await addFiles(opening.scene, entries, loader, {
        channelsFor: guessChannels,
        onFile(entry) {
          current = entry;
        },
      });
      subjects = added.subjects;
      // The colours of the last data would not suit the next.
      const scene =
        entries.length > 0 && !sceneFile ? { ...added.scene, color: undefined } : added.scene;
      return compileScene(scene, { ...options, loader });
    });
    if (!warnings) return;
    showWarnings(warnings);
    if (opened) {
      const { width, height, background } = opening.scene;
      Object.assign(page, { opened, exportOptions: { width, height, background } });
    }
    const { controller } = page.viewer;
    const view = opening.scene.view ? undefined : viewOfData(subjects, controller.camera);
    if (view) controller.flyTo(view);
  } catch (error) {
    const retry = (changed: SourceEntry): Promise<void> =>
      open(page, { ...opening, entries: entries.with(entries.indexOf(current), changed) });
    showError(
      (await sceneFile?.explain(error)) ?? error,
      current && { label: "Options…", run: () => askReadOptions(current, retry) },
    );
  }
}

/** A map stays the map. Other data may now have other columns, so its marks are chosen again. */
function reread(page: Page, key: string, entry: SourceEntry): Promise<void> {
  const { scene } = page;
  return open(
    page,
    scene.map === key
      ? { scene: { ...scene, data: { ...scene.data, [key]: entry } }, entries: [] }
      : { scene: removeData(scene, key), entries: [entry] },
  );
}
