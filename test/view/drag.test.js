import { expect, test } from "vitest";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import { zoomAbout } from "../../src/view/zoom.ts";
import { randomViews, seeded } from "../support/random.js";

const FRAME = { width: 800, height: 800 };
const cameraOf = (view) => createCamera({ ...DEFAULT_VIEW, ...view }, FRAME);

test("a pinned position lands under the point", () => {
  const between = seeded(5);
  for (const view of randomViews(2, 200, 4096).filter(({ center }) => Math.abs(center[1]) < 45)) {
    const [from, to] = [0, 1].map(() => [between(330, 470), between(330, 470)]);
    const position = cameraOf(view).projection.unproject(from);
    const pinned = cameraOf(view).projection.pan(position, to);
    expect(cameraOf(pinned).projection.project(position)).toEqual(
      to.map((px) => expect.closeTo(px, 3)),
    );
  }
});

test("a position beyond the pole follows the pointer too", () => {
  const camera = cameraOf({ center: [0, 75] });
  const position = camera.projection.unproject([400, 180]);
  expect(Math.abs(position[0])).toBeCloseTo(180);
  expect(
    cameraOf(camera.projection.pan(position, [430, 190])).projection.project(position),
  ).toEqual([expect.closeTo(430), expect.closeTo(190)]);
});

test("zooming stops at the limits, and does not spin a globe that shrinks from under the pointer", () => {
  expect(zoomAbout(cameraOf({ zoom: 4000 }), 2, [400, 400]).zoom).toBe(4096);
  expect(zoomAbout(cameraOf({}), 0.01, [740, 400])).toMatchObject({ center: [0, 0], zoom: 0.4 });
});
