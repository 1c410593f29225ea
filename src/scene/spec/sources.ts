import { entryOfSource, type Source, type SourceEntry } from "../../io/source.ts";
import type { Mark } from "../../marks/registry.ts";
import type { Scene } from "./schema.ts";

/** The keys of a mark that hold a source. */
const SOURCE_KEYS = ["data", "places"];

/** A scene with each of its files changed, wherever it names one. */
export async function mapFiles(
  scene: Scene,
  change: (entry: SourceEntry) => SourceEntry | Promise<SourceEntry>,
): Promise<Scene> {
  const names = Object.keys(scene.data ?? {});
  const changed = async (source: Source): Promise<Source> => {
    const entry = entryOfSource(source);
    return entry.file === undefined ? source : change(entry);
  };
  const unlessNamed = async (source: Source): Promise<Source> =>
    names.includes(source as string) ? source : changed(source);
  const changedMark = async (mark: Mark): Promise<Mark> => {
    if (typeof mark === "function") return mark;
    const copy: Record<string, unknown> = { ...mark };
    for (const key of SOURCE_KEYS)
      if (copy[key]) copy[key] = await unlessNamed(copy[key] as Source);
    return copy as Mark;
  };
  const { map, data, marks } = scene;
  return {
    ...scene,
    map: map && (await unlessNamed(map)),
    data:
      data &&
      Object.fromEntries(
        await Promise.all(names.map(async (name) => [name, await changed(data[name])])),
      ),
    marks: marks && (await Promise.all(marks.map(changedMark))),
  };
}
