import { isImageFile } from "../../io/paths.ts";
import type { FileSource } from "../../io/read-bytes.ts";
import { entryOfSource, type Source, type SourceEntry } from "../../io/source.ts";
import type { Mark } from "../../marks/registry.ts";
import type { Scene } from "./schema.ts";

/** These keys of a mark hold a source. */
const SOURCE_KEYS = ["data", "places"];

/** Returns a scene with `change` applied to each file of data and each image, wherever it appears. */
export async function mapFiles(
  scene: Scene,
  change: (entry: SourceEntry) => SourceEntry | Promise<SourceEntry>,
): Promise<Scene> {
  const names = Object.keys(scene.data ?? {});
  const mapSource = async (source: Source): Promise<Source> => {
    const entry = entryOfSource(source);
    return entry.file === undefined ? source : change(entry);
  };
  const mapUnlessNamed = async (source: Source): Promise<Source> =>
    names.includes(source as string) ? source : mapSource(source);
  const mapMark = async (mark: Mark): Promise<Mark> => {
    if (typeof mark === "function") return mark;
    const copy: Record<string, unknown> = { ...mark };
    for (const key of SOURCE_KEYS)
      if (copy[key]) copy[key] = await mapUnlessNamed(copy[key] as Source);
    if (mark.mark !== "image") return copy as Mark;
    const mapImage = async (file: FileSource) => (await change({ file })).file;
    if (mark.src && isImageFile(mark.src)) copy.src = await mapImage(mark.src);
    const icons = Object.entries(mark.icons ?? {}).map(async ([name, file]) => [
      name,
      await mapImage(file),
    ]);
    if (mark.icons) copy.icons = Object.fromEntries(await Promise.all(icons));
    return copy as Mark;
  };
  const { map, data, marks } = scene;
  return {
    ...scene,
    map: map && (await mapUnlessNamed(map)),
    data:
      data &&
      Object.fromEntries(
        await Promise.all(names.map(async (name) => [name, await mapSource(data[name])])),
      ),
    marks: marks && (await Promise.all(marks.map(mapMark))),
  };
}
