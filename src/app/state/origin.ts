import { withBasemap } from "../../scene/edit/basemap.ts";
import type { Scene } from "../../scene/spec/schema.ts";

export const PLAIN_SCENE = withBasemap({});

/** These are the files that the link opens, and the scene that they gave before any edit. */
export interface SceneOrigin {
  opened: string[];
  base: Scene;
}

export const PLAIN_ORIGIN: SceneOrigin = { opened: [], base: PLAIN_SCENE };
