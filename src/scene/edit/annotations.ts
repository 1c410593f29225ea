import { isDeepEqual } from "../../arrays/equal.ts";
import type { BuiltInMark, Mark } from "../../marks/registry.ts";
import { marksOf, nameOfMark } from "../../marks/registry.ts";
import { readNumber } from "../../validate/read-number.ts";
import type { Scene } from "../spec/schema.ts";
import { defined } from "../spec/settings.ts";

type Named<Name extends BuiltInMark["mark"]> = Extract<BuiltInMark, { mark: Name }>;

export type Pin = Named<"pin">;

export function marksNamed<Name extends BuiltInMark["mark"]>(
  scene: Scene,
  name: Name,
): Named<Name>[] {
  return marksOf(scene).filter((mark) => nameOfMark(mark) === name) as Named<Name>[];
}

/** Returns the scene with one mark in place of another. Without the old it adds, and without the new it removes. */
export function replaceMark(scene: Scene, old: Mark | undefined, next?: Mark): Scene {
  if (!old) return next ? { ...scene, marks: [...marksOf(scene), next] } : scene;
  return {
    ...scene,
    marks: marksOf(scene).flatMap((mark) => (mark === old ? (next ?? []) : mark)),
  };
}

/** Returns the scene with its locator or its scale bar changed, added if it has none, or removed. */
export function withFurniture<Name extends "locator" | "scalebar">(
  scene: Scene,
  name: Name,
  options?: Omit<Named<Name>, "mark">,
): Scene {
  const [old] = marksNamed(scene, name);
  const next = options && (defined({ mark: name, ...old, ...options }) as Mark);
  return replaceMark(scene, old, next);
}

/** Adds a pin, unless its place has one. If there is a route, that goes on to it. */
export function withPin(scene: Scene, pin: Pin): Scene {
  if (marksNamed(scene, "pin").some(({ at }) => isDeepEqual(at, pin.at))) return scene;
  const pinned = replaceMark(scene, undefined, pin);
  return stopsOf(scene).length > 0 ? withStops(pinned, [...stopsOf(scene), pin.at]) : pinned;
}

export function withoutPin(scene: Scene, pin: Pin): Scene {
  return withStops(
    replaceMark(scene, pin),
    stopsOf(scene).filter((at) => !isDeepEqual(at, pin.at)),
  );
}

/** Returns the places on the scene's first route. */
export function stopsOf(scene: Scene): Pin["at"][] {
  return marksNamed(scene, "route")[0]?.through ?? [];
}

/** Leads the scene's first route through some places. With fewer than two, it is removed. */
export function withStops(scene: Scene, through: Pin["at"][]): Scene {
  const [old] = marksNamed(scene, "route");
  const next: Mark | undefined =
    through.length > 1 ? { ...old, mark: "route", through } : undefined;
  return replaceMark(scene, old, next);
}

/** Reads a pin as a command or a link writes it: a place or `LON,LAT`, and then perhaps `=LABEL`. */
export function parsePin(text: string): Pin {
  const [, place, label] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const numbers = place.split(",").map(readNumber);
  const isPosition = numbers.length === 2 && numbers.every((each) => typeof each === "number");
  return defined({ mark: "pin", at: isPosition ? numbers : place.trim(), label }) as Pin;
}
