import { describe, expect, test } from "vitest";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import reference from "../fixtures/proj.json";
import { randomViews, seeded } from "../support/random.js";
import { rayCast } from "../support/ray-cast.js";

const FRAME = { width: 800, height: 800 };
const cameraOf = (view, frame = FRAME) => createCamera({ ...DEFAULT_VIEW, ...view }, frame);

describe("against PROJ", () => {
  const rows = reference.filter(
    ({ proj }) => /=(ortho|nsper) /.test(proj) && proj.includes("+R=1"),
  );

  test("there are rows for both projections", () => {
    expect(new Set(rows.map(({ proj }) => proj.split(" ")[0])).size).toBe(2);
  });

  test.each(rows)("$proj", ({ proj, cases }) => {
    const parameter = (name) => Number(proj.match(`\\+${name}=(\\S+)`)?.[1] ?? 0);
    const height = parameter("h");
    const camera = cameraOf({
      center: [parameter("lon_0"), parameter("lat_0")],
      ...(height ? { distance: 1 + height } : { projection: "orthographic" }),
    });
    // PROJ's plane touches the sphere, and there the disc has this radius.
    const unitPx = 360 / (height ? Math.sqrt(height / (height + 2)) : 1);
    for (const { point, xy } of cases) {
      const expected =
        xy && [400 + unitPx * xy[0], 400 - unitPx * xy[1]].map((px) => expect.closeTo(px, 5));
      expect(camera.projection.project(point), String(point)).toEqual(expected);
    }
  });
});

test("a pinhole camera at (−15, 15, 30) with focal length 1000, over a sphere of radius 10", () => {
  const camera = cameraOf({ center: [135, 54.7356], distance: 3.6742, zoom: 0.78567 });
  expect(camera.projection.solid.radiusPx).toBeCloseTo(282.84, 2);

  const eye = [-15, 15, 30];
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const forward = eye.map((part) => -part / Math.hypot(...eye));
  const right = [-Math.SQRT1_2, -Math.SQRT1_2, 0];
  const up = [1, -1, 1].map((part) => part / Math.sqrt(3));
  for (const position of [
    [135, 0],
    [0, 90],
    [100, 30],
    [-170, 50],
  ]) {
    const [lon, lat] = position.map((degrees) => (degrees * Math.PI) / 180);
    const point = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
    const ray = point.map((part, axis) => 10 * part - eye[axis]);
    const pixel = [dot(ray, right), -dot(ray, up)].map(
      (part) => 400 + (1000 * part) / dot(ray, forward),
    );
    expect(camera.projection.project(position)).toEqual(pixel.map((px) => expect.closeTo(px, 1)));
  }
});

test("a roll turns north clockwise", () => {
  expect(cameraOf({ roll: 90, projection: "orthographic" }).projection.project([0, 30])).toEqual([
    expect.closeTo(580),
    expect.closeTo(400),
  ]);
});

test("unprojecting agrees with a ray cast, and projecting undoes it", () => {
  const between = seeded(3);
  const frame = { width: 900, height: 500 };
  for (const view of randomViews(1, 300, 4096)) {
    const point = [between(0, 900), between(0, 500)];
    const camera = cameraOf(view, frame);
    const position = camera.projection.unproject(point);
    expect(position).toEqual(
      rayCast(view, frame, point)?.map((degrees) => expect.closeTo(degrees, 6)) ?? null,
    );
    if (position)
      expect(camera.projection.project(position)).toEqual(point.map((px) => expect.closeTo(px, 4)));
  }
});
