import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { CameraController } from "../../src/globe/camera-controller.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

const FRAME_MS = 20;
const PERU = { ...DEFAULT_VIEW, center: [-75, -10], zoom: 6 };
const JAPAN = { ...DEFAULT_VIEW, center: [138, 37], zoom: 4 };

let controller;
let viewport;
let onChange;

function setReducedMotion(matches) {
  vi.stubGlobal("matchMedia", () => ({ matches }));
}

beforeEach(() => {
  vi.useFakeTimers();
  setReducedMotion(false);
  onChange = vi.fn();
  viewport = { width: 800, height: 600 };
  controller = new CameraController(() => viewport, onChange);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Draws one frame after some time, and returns its view. */
async function frameAfter(ms) {
  await vi.advanceTimersByTimeAsync(ms);
  controller.advance();
  await vi.advanceTimersByTimeAsync(0);
  return controller.camera.view;
}

/** Returns the view of every frame until the motion ends, starting with the present one. */
async function playToEnd() {
  const views = [controller.camera.view];
  while (controller.isMoving && views.length < 1000) views.push(await frameAfter(FRAME_MS));
  return views;
}

/** Starts a flight, and returns a spy that is called when its promise resolves. */
function fly(view) {
  const onEnd = vi.fn();
  controller.flyTo(view).then(onEnd);
  return onEnd;
}

const near = (point) => point.map((value) => expect.closeTo(value, 3));

describe("a flight", () => {
  test("asks for a frame, and moves only when one is drawn", async () => {
    fly(PERU);
    expect(onChange).toHaveBeenCalledOnce();
    await vi.advanceTimersByTimeAsync(200);
    expect(controller.camera.view).toEqual(DEFAULT_VIEW);
    expect(controller.destination.view).toEqual(PERU);
  });

  test("goes one way, and resolves in the frame that lands exactly on its target", async () => {
    const onEnd = fly(PERU);
    await frameAfter(280);
    expect(onEnd).not.toHaveBeenCalled();
    const views = await playToEnd();
    const lons = views.map(({ center }) => center[0]);
    expect(lons).toEqual(lons.toSorted((a, b) => b - a));
    expect(views.at(-2)).not.toEqual(PERU);
    expect(views.at(-1)).toEqual(PERU);
    expect(onEnd).toHaveBeenCalledOnce();
    expect(controller.destination).toBe(controller.camera);
  });

  test("follows the clock, however few frames are drawn", async () => {
    fly(PERU);
    const third = (await playToEnd())[3];
    controller.jumpTo(DEFAULT_VIEW);
    fly(PERU);
    expect(await frameAfter(3 * FRAME_MS)).toEqual(third);
    expect(await frameAfter(2400)).toEqual(PERU);
  });

  test.each([
    ["stop", () => controller.stop()],
    ["destroy", () => controller.destroy()],
    ["a jump", () => controller.jumpTo(JAPAN)],
    ["a drag", () => controller.panBy([10, 0])],
  ])("that is interrupted by %s resolves, and moves the camera no more", async (_, interrupt) => {
    const onEnd = fly(PERU);
    await frameAfter(200);
    interrupt();
    const { view } = controller.camera;
    expect(await frameAfter(5000)).toBe(view);
    expect(view).not.toEqual(PERU);
    expect(onEnd).toHaveBeenCalledOnce();
    expect(controller.isMoving).toBe(false);
  });

  test("that is replaced resolves, and the next starts from where the camera is", async () => {
    const onFirstEnd = fly(PERU);
    const { center, zoom } = await frameAfter(500);
    const onSecondEnd = fly(JAPAN);
    expect(await frameAfter(0)).toMatchObject({ center: near(center), zoom: expect.closeTo(zoom) });
    expect(onFirstEnd).toHaveBeenCalledOnce();
    expect(onSecondEnd).not.toHaveBeenCalled();
    expect((await playToEnd()).at(-1)).toEqual(JAPAN);
    expect(onSecondEnd).toHaveBeenCalledOnce();
  });

  test("outlasts a resize, and ends in the middle of the new viewport", async () => {
    fly(PERU);
    await frameAfter(200);
    viewport = { width: 300, height: 200 };
    controller.resize();
    await playToEnd();
    expect(controller.camera.projection.project(PERU.center)).toEqual(near([150, 100]));
  });

  test.each([
    ["for a reader who asks for reduced motion", () => setReducedMotion(true)],
    ["once the controller is destroyed", () => controller.destroy()],
  ])("arrives with no frame %s", async (_, arrange) => {
    arrange();
    await controller.flyTo(PERU);
    expect(controller.camera.view).toEqual(PERU);
    expect(controller.isMoving).toBe(false);
  });
});

describe("inertia", () => {
  test("starts at the speed of the drag, slows in every frame and stops after 700 ms", async () => {
    controller.inertia([0.05, 0]);
    const lons = (await playToEnd()).map(({ center }) => center[0]);
    const speeds = lons.slice(1).map((lon, i) => (lon - lons[i]) / FRAME_MS);
    expect(speeds).toHaveLength(700 / FRAME_MS);
    expect(speeds[0]).toBeCloseTo(0.05, 2);
    for (let i = 1; i < speeds.length; i++)
      expect(speeds[i], `frame ${i}`).toBeLessThan(speeds[i - 1]);
    expect(speeds.at(-1)).toBeGreaterThan(0);
    expect(speeds.at(-1)).toBeLessThan(0.05 / 1000);
  });

  test("turns the globe by 50° at most", async () => {
    controller.inertia([-100, 0]);
    expect((await playToEnd()).at(-1).center).toEqual(near([-50, 0]));
  });

  test("moves a close view by 500 pixels at most", async () => {
    controller.jumpTo({ ...DEFAULT_VIEW, zoom: 1000 });
    controller.inertia([100, 0]);
    await playToEnd();
    expect(controller.camera.projection.project([0, 0])[0]).toBeCloseTo(400 - 500, 1);
  });

  test("stops at the pole and does not tip over it", async () => {
    controller.jumpTo({ ...DEFAULT_VIEW, center: [30, 80] });
    controller.inertia([0, 1]);
    expect((await playToEnd()).at(-1).center).toEqual(near([30, 90]));
  });

  test("is left out for a reader who asks for reduced motion", async () => {
    setReducedMotion(true);
    controller.inertia([0.05, 0]);
    expect(await frameAfter(1000)).toEqual(DEFAULT_VIEW);
  });
});

test.each(["perspective", "mercator"])("panTo zooms and holds a position in %s", (projection) => {
  controller.jumpTo({ ...DEFAULT_VIEW, projection, zoom: 2 });
  controller.panTo([10, 20], [500, 250], 1.5);
  expect(controller.camera.view.zoom).toBe(3);
  expect(controller.camera.projection.project([10, 20])).toEqual(near([500, 250]));
  expect(onChange).toHaveBeenCalledTimes(2);
});
