import { isDeepEqual } from "../../arrays/equal.ts";
import type { BuiltInMark, Mark } from "../../marks/registry.ts";
import { DEFAULT_MARKS, marksOf, nameOfMark, PLAIN_MARKS } from "../../marks/registry.ts";
import type { Scene } from "../spec/schema.ts";
import { defined } from "../spec/settings.ts";

type Basemap = Extract<BuiltInMark, { mark: "basemap" }>;

export function isBasemap(mark: Mark): mark is Basemap {
  return nameOfMark(mark) === "basemap";
}

/** Tests whether a mark is one of a plain globe's, with nothing changed. */
function isDefault(mark: Mark): boolean {
  return DEFAULT_MARKS.some((each) => isDeepEqual(each, mark));
}

/** Returns the scene with a basemap in place of its plain globe. */
export function withBasemap(scene: Scene): Scene {
  const marks = marksOf(scene);
  return marks.some(isBasemap)
    ? scene
    : { ...scene, marks: [{ mark: "basemap" }, ...marks.filter((mark) => !isDefault(mark))] };
}

/** Returns the scene with no built-in geography but its countries, for a map that takes their place. */
export function withoutGeography(scene: Scene): Scene {
  const given = marksOf(scene);
  const others = given.filter(
    (mark) => !isBasemap(mark) && !["lakes", "borders"].includes(nameOfMark(mark)),
  );
  const basemap = given.find(isBasemap);
  if (!basemap) return { ...scene, marks: others };
  const [sphere, graticule, plain] = PLAIN_MARKS;
  const countries = others.find((mark) => nameOfMark(mark) === "countries") ?? plain;
  const labels: Mark[] = basemap.labels === false ? [] : [{ mark: "labels" }];
  return {
    ...scene,
    marks: [
      sphere,
      graticule,
      countries,
      ...others.filter((mark) => mark !== countries),
      ...labels,
    ],
  };
}

export function withBasemapOptions(scene: Scene, options: Partial<Basemap>): Scene {
  return {
    ...scene,
    marks: scene.marks?.map((mark) =>
      isBasemap(mark) ? (defined({ ...mark, ...options }) as Basemap) : mark,
    ),
  };
}
