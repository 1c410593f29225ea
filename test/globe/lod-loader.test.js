import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LodLoader } from "../../src/globe/render/lod-loader.ts";

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const fail = () => Promise.reject(new Error("offline"));

/** As in the viewer, `onReady` brings a frame, and a frame requests the level that it lacks. */
function setUp(load) {
  const viewer = {
    wanted: 0,
    loaded: [0],
    startsMs: [],
    errors: [],
    drawFrame() {
      const level = viewer.wanted;
      if (viewer.loaded.includes(level)) return;
      viewer.loader.request({
        key: String(level),
        async run() {
          viewer.startsMs.push(Date.now());
          await load(level);
          viewer.loaded.push(level);
        },
      });
    },
    zoomTo(level) {
      viewer.wanted = level;
      viewer.drawFrame();
    },
    loader: new LodLoader(
      () => viewer.drawFrame(),
      ({ message }) => viewer.errors.push(message),
    ),
  };
  return viewer;
}

test("one level loads at a time, so a quick zoom skips those on its way", async () => {
  const viewer = setUp(() => sleep(100));
  for (const level of [1, 2, 3, 4]) {
    viewer.zoomTo(level);
    await pass(16);
  }
  await pass(1000);
  expect(viewer.loaded).toEqual([0, 1, 4]);
  expect(viewer.startsMs).toEqual([0, 100]);
  expect(viewer.errors).toEqual([]);
});

test("each failure is reported, and the wait doubles from two seconds up to a minute", async () => {
  const viewer = setUp(fail);
  viewer.zoomTo(1);
  await pass(200_000);
  const waitsS = viewer.startsMs.slice(1).map((ms, i) => (ms - viewer.startsMs[i]) / 1000);
  expect(waitsS).toEqual([2, 4, 8, 16, 32, 60, 60]);
  expect(viewer.errors).toEqual(Array(8).fill("offline"));
});

test("frames during the wait do not repeat the load that failed, but another one starts at once", async () => {
  const viewer = setUp((level) => level === 1 && fail());
  viewer.zoomTo(1);
  await pass(1999);
  viewer.drawFrame();
  expect(viewer.startsMs).toEqual([0]);
  viewer.zoomTo(2);
  await pass(10_000);
  expect(viewer.startsMs).toEqual([0, 1999]);
  expect(viewer.loaded).toEqual([0, 2]);
});

test("a success brings the wait back to two seconds", async () => {
  const load = vi.fn(fail);
  const viewer = setUp(load);
  viewer.zoomTo(1);
  await pass(5000);
  load.mockResolvedValueOnce();
  await pass(5000);
  viewer.zoomTo(2);
  await pass(3000);
  expect(viewer.startsMs).toEqual([0, 2000, 6000, 10_000, 12_000]);
});

test("a request whose load throws still resolves, since no caller waits for its error", async () => {
  const onError = vi.fn();
  const error = new Error("no memory");
  const request = new LodLoader(() => {}, onError).request({
    key: "1",
    run() {
      throw error;
    },
  });
  await expect(request).resolves.toBeUndefined();
  expect(onError).toHaveBeenCalledExactlyOnceWith(error);
});

test("stopping cancels the retry", async () => {
  const viewer = setUp(fail);
  viewer.zoomTo(1);
  await pass(1000);
  viewer.loader.stop();
  expect(vi.getTimerCount()).toBe(0);
  await pass(100_000);
  expect(viewer.startsMs).toEqual([0]);
});

test("a load that fails after the stop is neither reported nor tried again", async () => {
  const onError = vi.fn();
  const loader = new LodLoader(() => {}, onError);
  loader.request({ key: "1", run: () => sleep(100).then(fail) });
  loader.stop();
  await pass(100);
  expect(onError).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});
