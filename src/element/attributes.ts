import { loadScene } from "../index.ts";
import type { Scene } from "../scene/spec/schema.ts";
import { readSettings, type Settings, withSettings } from "../scene/spec/settings.ts";
import { readNumber } from "../validate/read-number.ts";
import { VIEW_OPTION_NAMES } from "../view/options.ts";

export const VIEW_ATTRIBUTES: string[] = VIEW_OPTION_NAMES;
export const SCENE_ATTRIBUTES = ["src", "theme", "background", "borders", "language"];

/**
 * Returns the given scene, or the one that `src` names, with its settings overridden by the other
 * attributes.
 */
export async function sceneOfAttributes(element: Element, given?: Scene): Promise<Scene> {
  const { src, ...settings }: Settings & { src?: string } = Object.fromEntries(
    [...VIEW_ATTRIBUTES, ...SCENE_ATTRIBUTES].map((name) => [
      name,
      element.getAttribute(name) ?? undefined,
    ]),
  );
  const overrides = readSettings(settings);
  return withSettings(
    given ?? (src === undefined ? {} : ((await loadScene(src)) as Scene)),
    overrides,
  );
}

export function autoRotateOf(element: Element): boolean | number {
  const text = element.getAttribute("auto-rotate");
  if (text === null || text === "false") return false;
  return ["", "true"].includes(text) || (readNumber(text) as number);
}
