import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FrameLoop } from "../../src/globe/render/frame-loop.ts";
import { SceneUpdates } from "../../src/globe/updates.ts";
import { compileScene } from "../../src/scene/compile/compile.ts";

vi.mock("../../src/scene/compile/compile.ts", () => ({ compileScene: vi.fn() }));

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

// A scene here says how long each step takes and which one fails. Compiling ignores its signal,
// as work that is slow to stop does.
beforeEach(() => {
  vi.useFakeTimers();
  compileScene.mockReset().mockImplementation(async (written) => {
    await sleep(written.compileMs ?? 100);
    if (written.failsIn === "compile") throw new Error("compile failed");
    return { written };
  });
});
afterEach(() => vi.useRealTimers());

function setUp(options = {}) {
  const log = [];
  const host = {
    drawing: { written: { title: "first", params: { year: 2000, least: 1 } } },
    loop: new FrameLoop(() => {}),
    async prepare({ written }) {
      log.push(`prepare ${written.title}`);
      await sleep(50);
      if (written.failsIn === "prepare") throw new Error("prepare failed");
    },
    show(drawing, move) {
      if (drawing.written.failsIn === "show") throw new Error("show failed");
      log.push(`show ${drawing.written.title}${move === "keep" ? " in the same view" : ""}`);
      host.drawing = drawing;
    },
  };
  return { host, log, updates: new SceneUpdates(host, options) };
}

/** Returns an object that shows how a promise stands at any later moment. */
function watch(promise) {
  const watched = { state: "pending" };
  promise.then(
    (value) => Object.assign(watched, { state: "resolved", value }),
    ({ message }) => Object.assign(watched, { state: "rejected", message }),
  );
  return watched;
}

test("a scene is compiled, then prepared, then shown, and the loop is idle only after that", async () => {
  const { host, log, updates } = setUp();
  const update = watch(updates.update({ title: "a" }));
  const idle = watch(host.loop.idle());
  await pass(99);
  expect(log).toEqual([]);
  await pass(50);
  expect(log).toEqual(["prepare a"]);
  expect(update.state).toBe("pending");
  expect(idle.state).toBe("pending");
  await pass(1);
  expect(log).toEqual(["prepare a", "show a"]);
  expect(update.state).toBe("resolved");
  expect(idle.state).toBe("resolved");
});

test("compiling is given the viewer's options, and the shown drawing to reuse", async () => {
  const onWarning = () => {};
  const { host, updates } = setUp({ onWarning });
  updates.update({ title: "a" });
  const [, options] = compileScene.mock.lastCall;
  expect(options.previous).toBe(host.drawing);
  expect(options.onWarning).toBe(onWarning);
});

test.each([
  ["sooner", 100],
  ["later", 1000],
])("the last update wins when an earlier one finishes %s", async (_, compileMs) => {
  const { log, updates } = setUp();
  updates.update({ title: "a", compileMs });
  await pass(10);
  updates.update({ title: "b", compileMs: 300 });
  await pass(2000);
  expect(log).toEqual(["prepare b", "show b"]);
});

test("a scene that is superseded while it is prepared is never shown", async () => {
  const { log, updates } = setUp();
  updates.update({ title: "a" });
  await pass(120);
  updates.update({ title: "b" });
  await pass(1000);
  expect(log).toEqual(["prepare a", "prepare b", "show b"]);
});

test("a superseded update is aborted and resolves at once, and its later failure is ignored", async () => {
  const { host, updates } = setUp();
  const slow = watch(updates.update({ title: "a", compileMs: 5000, failsIn: "compile" }));
  updates.update({ title: "b" });
  const idle = watch(host.loop.idle());
  await pass(0);
  expect(slow.state).toBe("resolved");
  const [[, first], [, second]] = compileScene.mock.calls;
  expect(first.signal.aborted).toBe(true);
  expect(second.signal.aborted).toBe(false);
  await pass(150);
  expect(idle.state).toBe("resolved");
  await pass(5000);
  expect(host.drawing.written.title).toBe("b");
});

test.each(["compile", "prepare", "show"])(
  "a failure in %s rejects, keeps the last good scene and does not block the next",
  async (failsIn) => {
    const { host, updates } = setUp();
    const good = host.drawing;
    const update = watch(updates.update({ title: "bad", params: { year: 1 }, failsIn }));
    const idle = watch(host.loop.idle());
    await pass(150);
    expect(update).toEqual({ state: "rejected", message: `${failsIn} failed` });
    expect(host.drawing).toBe(good);
    expect(idle.state).toBe("resolved");

    updates.setParams({ year: 2010 });
    await pass(150);
    expect(host.drawing.written).toEqual({ title: "first", params: { year: 2010, least: 1 } });
  },
);

test("overlapping changes of parameters add up, and keep the view", async () => {
  const { host, log, updates } = setUp();
  for (const changes of [{ year: 2010 }, { least: 5 }, { year: 2020 }]) {
    updates.setParams(changes);
    await pass(10);
  }
  await pass(1000);
  expect(log).toEqual(["prepare first", "show first in the same view"]);
  expect(host.drawing.written.params).toEqual({ year: 2020, least: 5 });
});

test("a parameter changes the scene that is on its way, which still sets its own view", async () => {
  const { host, log, updates } = setUp();
  updates.update({ title: "a", params: { hour: 0 } });
  await pass(10);
  updates.setParams({ hour: 7 });
  await pass(1000);
  expect(log).toEqual(["prepare a", "show a"]);
  expect(host.drawing.written.params).toEqual({ hour: 7 });
});

test("an unknown parameter is refused, and the scene on its way still arrives", async () => {
  const { log, updates } = setUp();
  updates.update({ title: "a", params: { hour: 0 } });
  await expect(updates.setParams({ year: 1 })).rejects.toThrow('"year"');
  await pass(150);
  expect(log).toEqual(["prepare a", "show a"]);
});

test("present resolves to whether its drawing was shown", async () => {
  const { updates } = setUp();
  const [first, second] = ["a", "b"].map((title) =>
    watch(updates.present(() => compileScene({ title }))),
  );
  await pass(150);
  expect(first.value).toBe(false);
  expect(second.value).toBe(true);
});

test("a cancelled scene is forgotten, so parameters go to the one that is shown", async () => {
  const { log, updates } = setUp();
  updates.update({ title: "a", params: { year: 1 } });
  updates.cancel();
  updates.setParams({ year: 2010 });
  await pass(1000);
  expect(log).toEqual(["prepare first", "show first in the same view"]);
});

test("stopping ends the update under way, closes the database and takes no more", async () => {
  const close = vi.fn();
  const { log, updates } = setUp({ session: { database: { close } } });
  const before = watch(updates.update({ title: "a" }));
  updates.stop();
  const after = watch(updates.update({ title: "b" }));
  await pass(0);
  expect(before.state).toBe("resolved");
  expect(after.state).toBe("resolved");
  expect(close).toHaveBeenCalledOnce();
  await pass(1000);
  expect(compileScene).toHaveBeenCalledOnce();
  expect(log).toEqual([]);
});
