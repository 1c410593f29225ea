import { check, SchemaError } from "../../validate/schema.ts";
import { type Scene, sceneSchema } from "./schema.ts";
import { readSettings, type Settings } from "./settings.ts";

/** The scene that settings describe. The path of a `SchemaError` is the name of the bad one. */
export function sceneFromSettings(settings: Settings): Scene {
  try {
    return check(sceneSchema, readSettings(settings), "scene");
  } catch (error) {
    const { path, reason } = error as SchemaError;
    throw new SchemaError(path.replace(/^view\.|\[\d+\]$|\.[af]$/g, ""), reason);
  }
}
