import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { isDeepEqual } from "../../arrays/equal.ts";
import { isImageFile } from "../../io/paths.ts";
import type { FileSource } from "../../io/read-bytes.ts";
import type { SourceEntry } from "../../io/source.ts";
import { entryOfSource } from "../../io/source.ts";
import type { Mark } from "../../marks/registry.ts";
import { marksOf } from "../../marks/registry.ts";
import { removeData } from "../../scene/edit/remove-data.ts";
import { checkMarks } from "../../scene/spec/check-marks.ts";
import { applyParams } from "../../scene/spec/params.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { sceneSchema } from "../../scene/spec/schema.ts";
import { mapFiles } from "../../scene/spec/sources.ts";
import { check } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { checkSize } from "../state/limits.ts";
import type { SceneOrigin } from "../state/origin.ts";
import { PLAIN_SCENE } from "../state/origin.ts";
import type { Link } from "./link.ts";
import { isOnThisSite, linked, linkOf } from "./link.ts";

// A link's `edits` is a version, a dot, and then JSON that is deflated and written in base64url. The
// JSON has each key of the scene that differs from the opened one, or null for a key that is gone.

const VERSION = "1";

/** Mail and chat programs cut longer links. */
const MAX_WRITTEN_LENGTH = 16_000;

const MAX_JSON_BYTES = 1e6;

/** Returns the link to a scene, without whatever needs a local file. `isWhole` is false if it had to leave out more. */
export async function linkWithEdits(
  scene: Scene,
  origin: SceneOrigin,
): Promise<{ link: Link; isWhole: boolean }> {
  const attempts = [
    await withoutFiles(scene, isLocal),
    await withoutFiles(scene, () => true),
    withMarksOf(scene, origin.base),
  ];
  for (const [i, kept] of attempts.entries()) {
    const link = { ...linkOf(kept, origin), isPartial: kept !== scene };
    const json = JSON.stringify(differences(linked(origin.base, link), kept));
    link.edits =
      json === "{}" ? undefined : `${VERSION}.${toBase64Url(deflateSync(strToU8(json)))}`;
    if (json.length <= MAX_JSON_BYTES / 4 && JSON.stringify(link).length <= MAX_WRITTEN_LENGTH)
      return { link, isWhole: i < 2 };
  }
  return { link: { open: origin.opened, params: [], isPartial: true }, isWhole: false };
}

function differences(before: Scene, after: Scene): object {
  const keys = Object.keys({ ...before, ...after }) as (keyof Scene)[];
  const changed = keys.filter((key) => key !== "view" && !isDeepEqual(before[key], after[key]));
  return Object.fromEntries(changed.map((key) => [key, after[key] ?? null]));
}

/** Returns a scene with a link's edits made. */
export async function withEdits(base: Scene, text: string): Promise<Scene> {
  try {
    const scene = { ...base, ...decode(text) };
    for (const key of Object.keys(scene) as (keyof Scene)[])
      if (scene[key] === null) delete scene[key];
    checkSize(scene, base);
    await checkMarks(check(sceneSchema, applyParams(scene), "scene").marks ?? []);
    const known = await filesOf(base);
    const isForeign = (await filesOf(scene)).some(
      (file) => !known.includes(file) && isLocal({ file }),
    );
    if (
      isForeign ||
      scene.marks?.some(
        (mark) => namesImagesInRows(mark) && !base.marks?.some((own) => isDeepEqual(own, mark)),
      )
    )
      throw new Error("they can name only files on this site.");
    return scene;
  } catch (error) {
    throw new Error(`This link has bad edits: ${(error as Error).message}`);
  }
}

function decode(text: string): Scene {
  const [version, data = ""] = text.split(".");
  if (version !== VERSION)
    throw new Error(`this release reads version ${VERSION}, not ${quote(version)}.`);
  const damaged = new Error("they are damaged or too large. Was the link cut short?");
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (each) =>
      each.charCodeAt(0),
    );
    const edits = JSON.parse(
      strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_JSON_BYTES) })),
    );
    if (edits?.constructor === Object) return edits;
  } catch {
    throw damaged;
  }
  throw damaged;
}

function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Tests whether a source is a file that a link can neither carry nor open. */
function isLocal({ file }: SourceEntry): boolean {
  return (
    file !== undefined &&
    !(typeof file === "string" && (file.startsWith("data:") || isOnThisSite(file)))
  );
}

/** Rows could name images on any host. */
function namesImagesInRows(mark: Mark): boolean {
  return typeof mark !== "function" && mark.mark === "image" && !isImageFile(mark.src);
}

async function filesOf(scene: Scene): Promise<FileSource[]> {
  const files: FileSource[] = [];
  await mapFiles(scene, (entry) => {
    files.push(entry.file as FileSource);
    return entry;
  });
  return files;
}

/** Returns a scene without some of its sources, and without all that could not be drawn then. */
async function withoutFiles(
  scene: Scene,
  isLeftOut: (entry: SourceEntry) => boolean,
): Promise<Scene> {
  const entries = Object.entries(scene.data ?? {}).map(([key, source]) => ({
    key,
    entry: entryOfSource(source),
  }));
  const hasLoss = entries.some(({ entry }) => isLeftOut(entry));
  const lost = entries
    .filter(({ entry }) => isLeftOut(entry) || (hasLoss && entry.sql))
    .map(({ key }) => key);
  // Highlights and pins may name the features of a map.
  const { map } = scene;
  if (
    map &&
    (lost.includes(map as string) ||
      (!entries.some(({ key }) => key === map) && isLeftOut(entryOfSource(map))))
  )
    return withMarksOf(scene, PLAIN_SCENE);
  const kept = lost.reduce(removeData, scene);
  const names = Object.fromEntries(entries.map(({ key }) => [key, []]));
  const marks: Mark[] = [];
  for (const mark of marksOf(kept)) {
    const files = await filesOf({ data: names, marks: [mark] });
    if (!namesImagesInRows(mark) && !files.some((file) => isLeftOut({ file }))) marks.push(mark);
  }
  if (lost.length === 0 && marks.length === marksOf(scene).length) return scene;
  return {
    ...kept,
    marks,
    data: lost.length < entries.length ? kept.data : undefined,
    facet: scene.facet?.by ? undefined : scene.facet,
    inputs: scene.inputs?.filter(({ data }) => !lost.includes(data ?? "")),
  };
}

/** Returns a scene with its own text and look, and with what another draws. */
function withMarksOf(
  scene: Scene,
  { marks, data, map, facet, inputs, params, color }: Scene,
): Scene {
  return { ...scene, marks, data, map, facet, inputs, params, color };
}

export async function hasLocalFiles(scene: Scene): Promise<boolean> {
  return (await filesOf(scene)).some((file) => isLocal({ file }));
}
