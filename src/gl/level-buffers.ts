import type { Buffer, Elements, Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import type { Mesh, Meshes } from "../geo/mesh/mesh.ts";
import { runTask } from "../worker/run-task.ts";
import { Uploader } from "./upload.ts";

export interface MeshBuffers extends Omit<Mesh, "vertices" | "indices"> {
  vertices: Buffer;
  elements: Elements;
}

export interface LoadedLevel {
  level: Level;
  fill: MeshBuffers;
  line: MeshBuffers;
}

/** All globes share this cache, so that a level is triangulated only once. */
const meshCache = new WeakMap<Level, Meshes | Promise<Meshes>>();

/** Puts a level's meshes on the GPU, until the signal aborts. */
export async function uploadLevel(
  regl: Regl,
  level: Level,
  signal: AbortSignal,
): Promise<LoadedLevel> {
  const uploader = new Uploader(regl);
  signal.addEventListener("abort", () => uploader.destroy());
  const upload = async ({ vertices, indices, ...batches }: Mesh): Promise<MeshBuffers> => ({
    vertices: await uploader.vertices(vertices.length, 4, (first, end) =>
      vertices.subarray(first, end),
    ),
    elements: await uploader.indices(indices),
    ...batches,
  });
  if (!meshCache.has(level)) meshCache.set(level, runTask("buildMeshes", level));
  const { fill, line } = (await meshCache.get(level)) as Meshes;
  return { level, fill: await upload(fill), line: await upload(line) };
}
