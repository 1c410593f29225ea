import type { Buffer, Elements, Regl } from "regl";
import type { Level } from "../geo/lod/level.ts";
import { type LodPyramid, levelFor, nearestLevel } from "../geo/lod/pyramid.ts";
import type { Mesh, Meshes } from "../geo/mesh/mesh.ts";
import { runTask } from "../worker/run-task.ts";
import { Uploader } from "./upload.ts";

export interface MeshBuffers extends Pick<Mesh, "batchStarts" | "batchCaps"> {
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

/** Holds the levels of one geometry that are on the GPU. */
export class LevelBuffers {
  private readonly loaded = new Map<number, LoadedLevel>();
  private readonly loading = new Map<number, Promise<void>>();
  private readonly uploader: Uploader;

  constructor(
    regl: Regl,
    private readonly pyramid: LodPyramid,
  ) {
    this.uploader = new Uploader(regl);
  }

  /** Returns the level for a scale, or the nearest one until that loads. Level 0 must be loaded. */
  best(pxPerRad: number): LoadedLevel {
    return nearestLevel(this.loaded, this.pyramid, pxPerRad);
  }

  has(pxPerRad: number): boolean {
    return this.loaded.has(levelFor(this.pyramid, pxPerRad));
  }

  load(pxPerRad: number): Promise<void> {
    const index = levelFor(this.pyramid, pxPerRad);
    const loading = this.loading.get(index) ?? this.loadLevel(index);
    this.loading.set(index, loading);
    loading.catch(() => this.loading.delete(index));
    return loading;
  }

  destroy(): void {
    this.uploader.destroy();
  }

  private async loadLevel(index: number): Promise<void> {
    const level = await this.pyramid.level(index);
    if (!meshCache.has(level)) meshCache.set(level, runTask("buildMeshes", level));
    const meshes = (await meshCache.get(level)) as Meshes;
    const fill = await this.upload(meshes.fill);
    const line = await this.upload(meshes.line);
    if (!this.uploader.isDestroyed) this.loaded.set(index, { level, fill, line });
  }

  private async upload({ vertices, indices, batchStarts, batchCaps }: Mesh): Promise<MeshBuffers> {
    return {
      vertices: await this.uploader.vertices(vertices.length, 4, (first, end) =>
        vertices.subarray(first, end),
      ),
      elements: await this.uploader.indices(indices),
      batchStarts,
      batchCaps,
    };
  }
}
