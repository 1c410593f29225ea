import type { WorldMap } from "../atlas/world-map.ts";
import type { SourceEntry } from "../io/source.ts";
import { addData, regionOf } from "../scene/add-data.ts";
import { compileScene } from "../scene/compile.ts";
import { Loader } from "../scene/loader.ts";
import { removeData } from "../scene/remove-data.ts";
import { followFiles } from "./file-list.ts";
import { zipShapefiles } from "./loose-shapefiles.ts";
import { hideNotice, showError, showWarnings } from "./notice.ts";
import type { Page } from "./page.ts";
import { askReadOptions } from "./read-dialog.ts";

/** Adds files to the page's scene: all of them, or if one is bad, none. */
export async function openFiles(page: Page, files: File[]): Promise<void> {
  followFiles(page, (key, entry) => openEntries(page, [entry], key));
  const entries = (await zipShapefiles(files)).map((file) => ({ file }));
  await openEntries(page, entries);
}

/** `replaced` is the key of data that is being read again, in another way. */
async function openEntries(page: Page, entries: SourceEntry[], replaced?: string): Promise<void> {
  hideNotice();
  let current = entries[0];
  const maps: WorldMap[] = [];
  try {
    const warnings = await page.load(async (options) => {
      const loader = new Loader(options);
      let { scene } = page;
      if (replaced !== undefined && scene.map === replaced) {
        scene = { ...scene, data: { ...scene.data, [replaced]: current } };
        return compileScene(scene, { ...options, loader });
      }
      if (replaced !== undefined) scene = removeData(scene, replaced);
      for (current of entries) {
        const added = await addData(scene, current, loader);
        scene = added.scene;
        if (added.data.map) maps.push(added.data.map);
      }
      return compileScene(scene, { ...options, loader });
    });
    if (!warnings) return;
    showWarnings(warnings);
    page.viewer.flyOnto(regionOf(maps) ?? []);
  } catch (error) {
    const retry = (changed: SourceEntry): Promise<void> =>
      openEntries(page, entries.with(entries.indexOf(current), changed), replaced);
    showError(error, { label: "Options…", run: () => askReadOptions(current, retry) });
  }
}
