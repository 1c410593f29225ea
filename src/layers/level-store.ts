import type { Level } from "../geo/lod/level.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import { coarseToleranceRad } from "../geo/lod/pyramid.ts";
import type { Camera } from "../view/camera.ts";
import { runTask } from "../worker/run-task.ts";
import type { LevelRequest } from "./level-request.ts";
import { isNear, requestFor } from "./level-request.ts";

interface Entry<Resident> {
  request: LevelRequest;
  ready: Promise<void>;
  level?: Level;
  resident?: Resident;
  /** These coarser copies are kept by their tolerance. */
  coarse: Map<number, Resident>;
  lifetime: AbortController;
}

/** A level with fewer points than this is drawn too quickly for a coarser copy to help. */
const MIN_COARSENED_POINTS = 6000;

/** Prepares a level for a renderer. Whatever it allocates must be freed when the signal aborts. */
export type Prepare<Resident> = (level: Level, signal: AbortSignal) => Resident | Promise<Resident>;

/**
 * Holds the levels that a renderer can draw at once. Whole levels stay for as long as their pyramid
 * is in use. Of the regions and the coarser copies, only the most recently used stay.
 */
export class LevelStore<Resident> {
  /** Each pyramid's entries are ordered from the least to the most recently used. */
  private readonly pyramids = new Map<LodPyramid, Map<string, Entry<Resident>>>();
  /** These end the lives of each pyramid's coarser copies, from the oldest to the newest. */
  private readonly copies = new WeakMap<LodPyramid, AbortController[]>();
  /** A pyramid keeps this many regions, and as many coarser copies. */
  private maxRegions = 2;
  /** Levels of up to this many points get a coarser copy as they load. The first coarse frame lifts the limit. */
  maxCoarsenedPoints = 0;

  /** `onLoad` is called whenever a level has become ready. */
  constructor(
    private readonly prepare: Prepare<Resident>,
    private readonly onLoad: () => void = () => {},
  ) {}

  /**
   * Loads what a camera needs, or without one what the first frame needs. If one pyramid fails, the
   * others still load.
   */
  async load(pyramids: LodPyramid[], camera?: Camera): Promise<void> {
    const loads = needed(pyramids, camera).map(async (pyramid) => {
      const request = requestFor(pyramid, camera);
      await this.loadOne(pyramid, request);
      const entry = this.use(pyramid, request.key);
      if (camera && entry && this.lacksCoarse(entry, camera))
        await this.coarsen(pyramid, entry, camera);
    });
    await allOrFirstError(loads);
  }

  has(pyramids: LodPyramid[], camera?: Camera): boolean {
    return needed(pyramids, camera).every((pyramid) => {
      const entry = this.use(pyramid, requestFor(pyramid, camera).key);
      return entry?.resident && !(camera && this.lacksCoarse(entry, camera));
    });
  }

  /**
   * Returns the level that a camera needs, or until that has loaded, the nearest that covers the view.
   * With `isCoarse` it returns a coarser copy, if one has been loaded.
   */
  best(pyramid: LodPyramid, camera: Camera, isCoarse = false): Resident | undefined {
    const entry = this.bestEntry(pyramid, camera);
    if (!entry || !isCoarse) return entry?.resident;
    this.maxCoarsenedPoints = Infinity;
    return coarsestFor(entry, camera)?.[1] ?? entry.resident;
  }

  /** Frees all other pyramids, and makes room for a region for each panel. */
  keepOnly(pyramids: LodPyramid[], panelCount = 1): void {
    this.maxRegions = panelCount + 1;
    for (const [pyramid, entries] of this.pyramids) {
      if (pyramids.includes(pyramid)) continue;
      for (const { lifetime } of entries.values()) lifetime.abort();
      this.pyramids.delete(pyramid);
    }
  }

  private bestEntry(pyramid: LodPyramid, camera: Camera): Entry<Resident> | undefined {
    const { index, key } = requestFor(pyramid, camera);
    const exact = this.use(pyramid, key);
    if (exact?.resident) return exact;
    const distanceOf = ({ request }: Entry<Resident>): number =>
      Math.abs(request.index - index - 0.1);
    return [...(this.pyramids.get(pyramid)?.values() ?? [])]
      .filter(({ request, resident }) => resident && isNear(request, camera))
      .reverse()
      .sort((a, b) => distanceOf(a) - distanceOf(b))[0];
  }

  /** A copy serves until the view has zoomed out far enough for one with much less detail. */
  private lacksCoarse(entry: Entry<Resident>, camera: Camera): boolean {
    const pointCount = (entry.level?.points.length ?? 0) / 2;
    if (pointCount < MIN_COARSENED_POINTS || pointCount > this.maxCoarsenedPoints) return false;
    // Until a coarse frame is wanted one copy will do, so that a pan on Mercator uploads nothing.
    if (entry.coarse.size > 0 && this.maxCoarsenedPoints < Infinity) return false;
    return (coarsestFor(entry, camera)?.[0] ?? 0) < 0.7 * toleranceFor(camera);
  }

  private async coarsen(
    pyramid: LodPyramid,
    { level, coarse, lifetime: { signal } }: Entry<Resident>,
    camera: Camera,
  ): Promise<void> {
    const toleranceRad = toleranceFor(camera);
    const copy = await runTask("coarsenLevel", level as Level, toleranceRad);
    if (signal.aborted) return;
    const lifetime = new AbortController();
    signal.addEventListener("abort", () => lifetime.abort(), lifetime);
    coarse.set(toleranceRad, await this.prepare(copy, lifetime.signal));
    lifetime.signal.addEventListener("abort", () => coarse.delete(toleranceRad));
    const copies = [...(this.copies.get(pyramid) ?? []), lifetime];
    for (const old of copies.splice(0, copies.length - this.maxRegions)) old.abort();
    this.copies.set(pyramid, copies);
  }

  private use(pyramid: LodPyramid, key: string): Entry<Resident> | undefined {
    const entries = this.pyramids.get(pyramid);
    const entry = entries?.get(key);
    if (entry && entries?.delete(key)) entries.set(key, entry);
    return entry;
  }

  private loadOne(pyramid: LodPyramid, request: LevelRequest): Promise<void> {
    const known = this.use(pyramid, request.key);
    if (known) return known.ready;
    const entries = this.pyramids.get(pyramid) ?? new Map<string, Entry<Resident>>();
    this.pyramids.set(pyramid, entries);
    const lifetime = new AbortController();
    const { signal } = lifetime;
    signal.addEventListener("abort", () => entries.delete(request.key));
    const load = async (): Promise<void> => {
      const level = await pyramid.level(request.index, request.region);
      entry.level = level;
      if (!signal.aborted) entry.resident = await this.prepare(entry.level, signal);
      if (signal.aborted) return;
      const regions = [...entries.values()].filter((each) => each.request.region);
      for (const old of regions.slice(0, -this.maxRegions)) old.lifetime.abort();
      this.onLoad();
    };
    const entry: Entry<Resident> = { request, lifetime, coarse: new Map(), ready: load() };
    // A failure is not kept, so the next request tries again.
    entry.ready.catch(() => lifetime.abort());
    entries.set(request.key, entry);
    return entry.ready;
  }
}

function toleranceFor({ projection }: Camera): number {
  return coarseToleranceRad(projection.finestPxPerRad);
}

/** Returns the coarsest copy that is close enough for a camera, with its tolerance. */
function coarsestFor<Resident>(
  { coarse }: Entry<Resident>,
  camera: Camera,
): [number, Resident] | undefined {
  return [...coarse].filter(([own]) => own <= toleranceFor(camera)).sort(([a], [b]) => b - a)[0];
}

function needed(pyramids: LodPyramid[], camera?: Camera): LodPyramid[] {
  return pyramids.filter(({ isDeferred }) => camera || !isDeferred);
}

/** Waits for all the loads, even if one fails, and then throws the first error. */
export async function allOrFirstError(loads: Promise<void>[]): Promise<void> {
  await Promise.allSettled(loads);
  await Promise.all(loads);
}
