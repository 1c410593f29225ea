import type { Scene } from "../spec/schema.ts";

/** Reads a scene file in JSON or YAML. The paths in it are relative to the file. */
export async function loadScene(location: string | URL): Promise<Scene> {
  const { fetchSceneFile } = await import("./scene-file.ts");
  return (await fetchSceneFile(location)).scene;
}
