import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { UndoHistory } from "../../src/app/state/history.ts";
import { JobQueue } from "../../src/app/state/job-queue.ts";
import { throttle } from "../../src/app/state/throttle.ts";
import { offsetOfLabel, placePins } from "../../src/layout/pins.ts";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("edits with one key are one step, until there is a pause or an undo", () => {
  const history = new UndoHistory();
  history.record("a", "title");
  history.record("b", "title");
  vi.advanceTimersByTime(3000);
  history.record("c", "title");
  history.record("d");
  history.record("e");
  expect(history.undo.value).toEqual(["a", "c", "d", "e"]);
  history.step("undo", "f");
  expect([history.undo.value, history.redo.value]).toEqual([["a", "c", "d"], ["f"]]);
  history.record("e");
  expect(history.redo.value).toEqual([]);
});

test("jobs run in order, past a failure, and a waiting one gives way to its successor", async () => {
  const [queue, ran] = [new JobQueue(), []];
  const job = (name) => async () => {
    await new Promise((resolve) => setTimeout(resolve, 10));
    ran.push(name);
    if (name === "bad") throw new Error(name);
  };
  const all = Promise.allSettled(
    [["bad"], ["t", "title"], ["ti", "title"], ["pin"], ["tit", "title"]].map(([name, key]) =>
      queue.add(job(name), key),
    ),
  );
  await vi.runAllTimersAsync();
  await all;
  expect(ran).toEqual(["bad", "ti", "pin", "tit"]);
});

test("throttled work keeps its pause, and runs once more after the last call", async () => {
  const times = [];
  const run = throttle(async () => times.push(performance.now()), 350);
  for (let frame = 0; frame < 1875; frame++) {
    run();
    await vi.advanceTimersByTimeAsync(16);
  }
  const lastCallMs = performance.now() - 16;
  await vi.runAllTimersAsync();
  expect(times.length, "runs in 30 seconds").toBeLessThan(100);
  expect(times.at(-1)).toBeGreaterThanOrEqual(lastCallMs);
});

test.each([-200, -45, -20, 0, 12, 150])(
  "a label that is dragged to %d pixels from its pin stays there",
  (x) => {
    const camera = createCamera(DEFAULT_VIEW, { width: 800, height: 800 });
    const layer = { at: [0, 0], label: "A label", symbol: "dot", sizePx: 14, widthRatio: 1 };
    const [{ label, point }] = placePins([layer], camera, []);
    const box = [
      400 + x,
      300,
      400 + x + label.box[2] - label.box[0],
      300 + label.box[3] - label.box[1],
    ];
    const [moved] = placePins([{ ...layer, offsetPx: offsetOfLabel(point, box) }], camera, []);
    expect(moved.label.box).toEqual(box.map((px) => expect.closeTo(px, -0.1)));
  },
);
