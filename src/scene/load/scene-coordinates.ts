import { DEFAULT_MARKS, nameOfMark } from "../../marks/registry.ts";
import { isPlanar } from "../../view/projection/catalog.ts";
import { Plane } from "../../view/projection/coordinates.ts";
import type { Scene } from "../spec/schema.ts";

/** The plane that a scene's positions lie in, if they are not on the Earth. */
export function planeOf({ view, map, marks = DEFAULT_MARKS }: Scene): Plane | undefined {
  if (!isPlanar(view?.projection)) return undefined;
  return new Plane(map === undefined && marks.map(nameOfMark).includes("countries"));
}
