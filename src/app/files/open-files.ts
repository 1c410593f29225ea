import type { FileSource } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
import type { Mark } from "../../marks/registry.ts";
import { compileScene } from "../../scene/compile/compile.ts";
import { viewOfData } from "../../scene/compile/frame-data.ts";
import { marksNamed } from "../../scene/edit/annotations.ts";
import { removeData } from "../../scene/edit/remove-data.ts";
import { createLoader } from "../../scene/load/loader.ts";
import type { AddedFiles } from "../../scene/load/open-files.ts";
import { addFiles, sortFiles } from "../../scene/load/open-files.ts";
import type { SceneFile } from "../../scene/load/scene-file.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { withEdits } from "../link/edits.ts";
import type { Link } from "../link/link.ts";
import { linked } from "../link/link.ts";
import { hideNotice, showError } from "../state/messages.ts";
import { PLAIN_ORIGIN, PLAIN_SCENE } from "../state/origin.ts";
import type { Page } from "../state/page.ts";
import { reveal } from "../state/panels.ts";

import { zipShapefiles } from "./loose-shapefiles.ts";
import { askReadOptions } from "./read-dialog.tsx";

const ICON_ADVICE =
  "An SVG file is opened as a map. If it is an icon, undo this and press “Use an icon…” under Data.";

/** A request holds a scene to show, and the data to add to it. */
interface OpenRequest {
  /** Returns the scene to start from. It is called when the earlier edits have been made. */
  scene(): Scene;
  entries: SourceEntry[];
  sceneFile?: SceneFile;
  /** The files came from this link, whose settings are applied last. */
  link?: Link;
  isFirst?: boolean;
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
      ? { scene: () => ({ view: {}, ...sceneFile.scene }), entries: others, sceneFile }
      : { scene: () => page.scene, entries },
  );
}

export async function openLink(page: Page, link: Link, isFirst = false): Promise<void> {
  const { sceneFile, entries } = await sortFiles(link.open.map((file) => ({ file })));
  const scene = sceneFile
    ? { view: {}, ...sceneFile.scene }
    : entries.length > 0
      ? PLAIN_SCENE
      : { ...PLAIN_SCENE, view: {} };
  await open(page, { scene: () => scene, entries, sceneFile, link, isFirst });
}

async function open(page: Page, request: OpenRequest): Promise<void> {
  hideNotice();
  const { entries, sceneFile, link, isFirst } = request;
  let [current] = entries;
  let added: AddedFiles;
  await page.change({
    movesView: true,
    isFirst,
    async compile(options) {
      // The colour scale of the previous data would not suit the new data.
      const base = {
        ...request.scene(),
        ...(entries.length > 0 && !sceneFile && { color: undefined }),
      };
      const loader = createLoader({ ...base, view: link?.view ?? base.view }, options);
      const onFile = (entry: SourceEntry): void => {
        current = entry;
      };
      added = await addFiles(base, entries, loader, { onFile });
      added.scene = withLegendNames(added.scene, base);
      const edited = link?.edits ? await withEdits(added.scene, link.edits) : added.scene;
      return compileScene(link ? linked(edited, link) : edited, { ...options, loader });
    },
    onShown(warnings) {
      const mayBeIcon =
        entries.some(({ name = "" }) => /\.svg$/i.test(name)) &&
        marksNamed(page.scene, "dot").length > 0;
      page.showNew(mayBeIcon ? [ICON_ADVICE, ...warnings] : warnings, true);
      if (link) page.origin.value = { opened: link.open, base: added.scene };
      else if (sceneFile) page.origin.value = PLAIN_ORIGIN;
      if (entries.length > 0) reveal("data");
      // The sidebar may have taken some of the map's room.
      page.viewer.resize();
      const { controller, loop } = page.viewer;
      const view = page.drawing.scene.view
        ? undefined
        : viewOfData(added.subjects, controller.camera);
      if (view) controller.flyTo(view);
      loop.request();
    },
    async onError(error) {
      const retry = (changed: SourceEntry): Promise<void> =>
        open(page, { ...request, entries: entries.with(entries.indexOf(current), changed) });
      showError(
        (await sceneFile?.explain(error)) ?? error,
        current && { label: "Options…", run: () => askReadOptions(current, retry) },
      );
    },
  });
}

/** Has the legend name each new file that is drawn in one colour. */
function withLegendNames(scene: Scene, before: Scene): Scene {
  const isNewAndPlain = (mark: Mark): boolean =>
    "data" in mark &&
    !before.marks?.includes(mark) &&
    ["geo", "dot", "countries", "provinces"].includes(mark.mark) &&
    !("fill" in mark && mark.fill) &&
    !("r" in mark && typeof mark.r === "string");
  return {
    ...scene,
    marks: scene.marks?.map((mark) =>
      isNewAndPlain(mark) ? ({ ...mark, legend: true } as Mark) : mark,
    ),
  };
}

/**
 * Reads a source again with new options. The scene's map remains its map. Other data may now have
 * different columns, so its marks are chosen again.
 */
export function reread(page: Page, key: string, entry: SourceEntry): Promise<void> {
  return open(
    page,
    page.scene.map === key
      ? {
          scene: () => ({ ...page.scene, data: { ...page.scene.data, [key]: entry } }),
          entries: [],
        }
      : { scene: () => removeData(page.scene, key), entries: [entry] },
  );
}
