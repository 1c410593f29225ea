import { check, SchemaError } from "../../validate/schema.ts";
import { type Scene, sceneSchema } from "./schema.ts";
import { readSettings, type Settings } from "./settings.ts";

/**
 * Returns the checked scene that settings describe. A `SchemaError` has the bad setting as path.
 */
export function sceneFromSettings(settings: Settings): Scene {
  try {
    return check(sceneSchema, readSettings(settings), "scene");
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new SchemaError(path.replace(/^view\.|\[\d+\]$|\.[af]$/g, ""), reason);
  }
}
