import { expect, test } from "vitest";
import { countriesPyramid } from "../../src/atlas/countries.ts";
import { LevelStore } from "../../src/layers/level-store.ts";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

const pyramid = countriesPyramid();
const cameraAt = (view) => createCamera({ ...DEFAULT_VIEW, ...view }, { width: 800, height: 600 });

/** Returns a store that makes coarse copies, and the set of the levels that it has not freed. */
function countingStore() {
  const held = new Set();
  const store = new LevelStore((level, signal) => {
    held.add(level);
    signal.addEventListener("abort", () => held.delete(level));
    return level;
  });
  store.maxCoarsenedPoints = Infinity;
  return { store, held };
}

test("zooming keeps two coarse copies at most", async () => {
  const { store, held } = countingStore();
  for (const zoom of [0.2, 0.3, 0.45, 0.7, 1, 1.4]) {
    const camera = cameraAt({ zoom });
    await store.load([pyramid], camera);
    const [exact, coarse] = [false, true].map((isCoarse) => store.best(pyramid, camera, isCoarse));
    expect(coarse.points.length).toBeLessThan(exact.points.length);
    expect(held.has(coarse), "the copy in use is held").toBe(true);
  }
  expect(held.size, "two levels, and two copies").toBe(4);
  store.keepOnly([]);
  expect(held.size).toBe(0);
});

test("a change of scale makes no second copy until a coarse frame is wanted", async () => {
  const { store, held } = countingStore();
  store.maxCoarsenedPoints = 100_000;
  const [equator, north] = [0, 37].map((lat) =>
    cameraAt({ projection: "mercator", center: [0, lat] }),
  );
  for (const camera of [equator, north]) await store.load([pyramid], camera);
  expect(held.size).toBe(2);
  expect(store.best(pyramid, north, true)).toBe(store.best(pyramid, north));
  await store.load([pyramid], north);
  expect(held.size).toBe(3);
});

test("each panel keeps its own region", async () => {
  const { store } = countingStore();
  const cameras = [0, 40, 80, 120].map((lon) => cameraAt({ center: [lon, 40], zoom: 12 }));
  store.keepOnly([pyramid], cameras.length);
  for (const camera of cameras) await store.load([pyramid], camera);
  expect(cameras.filter((camera) => !store.has([pyramid], camera))).toEqual([]);
});
