import type { Buffer, Elements, Regl } from "regl";
import { type Detail, levelFor } from "../geo/detail.ts";
import type { Level } from "../geo/level.ts";
import type { Mesh, Meshes } from "../geo/mesh.ts";
import { runTask } from "../worker/run-task.ts";
import { pause, SLICE_BYTES } from "./pause.ts";

export interface MeshBuffers extends Pick<Mesh, "batchStarts" | "batchCaps"> {
  vertices: Buffer;
  elements: Elements;
}

export interface LoadedLevel {
  level: Level;
  fill: MeshBuffers;
  line: MeshBuffers;
}

/** Shared by all globes, so that a level is triangulated once. */
const meshesOf = new WeakMap<Level, Meshes | Promise<Meshes>>();

const SLICE_WORDS = SLICE_BYTES / 4;

/** The levels of one geometry that are on the GPU. */
export class LevelBuffers {
  private readonly loaded = new Map<number, LoadedLevel>();
  private readonly loading = new Map<number, Promise<void>>();
  private readonly resources: (Buffer | Elements)[] = [];
  private destroyed = false;

  constructor(
    private readonly regl: Regl,
    private readonly detail: Detail,
  ) {}

  /** The level for a scale, or while that is missing the nearest one. Level 0 must be loaded. */
  best(pxPerRad: number): LoadedLevel {
    const wanted = levelFor(this.detail, pxPerRad);
    const miss = (index: number): number => Math.abs(index - wanted - 0.1);
    const [nearest] = [...this.loaded.keys()].sort((a, b) => miss(a) - miss(b));
    return this.loaded.get(nearest) as LoadedLevel;
  }

  has(pxPerRad: number): boolean {
    return this.loaded.has(levelFor(this.detail, pxPerRad));
  }

  load(pxPerRad: number): Promise<void> {
    const index = levelFor(this.detail, pxPerRad);
    const loading = this.loading.get(index) ?? this.loadLevel(index);
    this.loading.set(index, loading);
    loading.catch(() => this.loading.delete(index));
    return loading;
  }

  destroy(): void {
    this.destroyed = true;
    for (const resource of this.resources.splice(0)) resource.destroy();
  }

  private async loadLevel(index: number): Promise<void> {
    const level = await this.detail.level(index);
    if (!meshesOf.has(level)) meshesOf.set(level, runTask("buildMeshes", level));
    const meshes = (await meshesOf.get(level)) as Meshes;
    const fill = await this.upload(meshes.fill);
    const line = await this.upload(meshes.line);
    if (fill && line) this.loaded.set(index, { level, fill, line });
  }

  private async upload({
    vertices,
    indices,
    batchStarts,
    batchCaps,
  }: Mesh): Promise<MeshBuffers | undefined> {
    if (this.destroyed) return undefined;
    const buffer = this.regl.buffer({ length: Math.max(4, vertices.byteLength) });
    const elements = this.regl.elements({
      length: Math.max(4, indices.byteLength),
      type: "uint32",
    });
    this.resources.push(buffer, elements);
    const slices = (vertices.length + indices.length) / SLICE_WORDS;
    const isLarge = slices > 3;
    // New buffers are filled with zeros, which takes as long as filling them with anything.
    if (isLarge) await pause(this.regl, slices);
    for (const [target, words] of [
      [buffer, vertices],
      [elements, indices],
    ] as const) {
      for (let at = 0; at < words.length; at += SLICE_WORDS) {
        if (isLarge) await pause(this.regl, 1);
        if (this.destroyed) return undefined;
        target.subdata(
          new Uint8Array(words.buffer, 4 * at, 4 * Math.min(SLICE_WORDS, words.length - at)),
          4 * at,
        );
      }
    }
    return { vertices: buffer, elements, batchStarts, batchCaps };
  }
}
