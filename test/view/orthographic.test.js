import { geoDistance, geoInterpolate } from "d3-geo";
import { expect, test } from "vitest";
import { createCamera } from "../../src/view/camera.ts";
import { orthographic } from "../../src/view/projection/orthographic.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";
import reference from "../fixtures/proj.json";
import { randomPosition, seeded } from "../support/random.js";

const close = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));
const CENTERS = [
  [5, 55],
  [0, -90],
  [-60, 0],
  [30, 90],
];

test("EPSG's own example", () => {
  const { forward } = orthographic({ center: [5, 55], ellipsoid: "WGS84" });
  expect(forward([2.12955, 53.80939444])).toEqual(close([-189011.711, -128640.567], 2.7));
});

test.each(reference.filter(({ proj }) => proj.includes("WGS84")))(
  "$proj, to a millimetre and on the globe",
  ({ proj, cases }) => {
    const center = ["lon_0", "lat_0"].map((name) => Number(proj.match(`${name}=(\\S+)`)[1]));
    const { forward } = orthographic({ center, ellipsoid: "WGS84" });
    const camera = createCamera(
      { ...DEFAULT_VIEW, center, projection: "orthographic", ellipsoid: "WGS84" },
      { width: 800, height: 800 },
    );
    for (const { point, xy } of cases) {
      expect(forward(point), String(point)).toEqual(xy && close(xy, 3));
      expect(camera.projection.project(point)).toEqual(
        xy && close([400 + (360 * xy[0]) / 6378137, 400 - (360 * xy[1]) / 6378137], 6),
      );
    }
  },
);

test.each(CENTERS)("from %d, %d a round trip holds, right up to the limb", (...center) => {
  const between = seeded(1);
  for (const ellipsoid of ["WGS84", "GRS80", { a: 60268000, f: 0.098 }]) {
    const { forward, inverse } = orthographic({ center, ellipsoid });
    const away = (from, to) => geoDistance(from, to) * (180 / Math.PI);
    for (let i = 0; i < 500; i++) {
      const position = randomPosition(between);
      if (away(center, position) < 89)
        expect(away(inverse(forward(position)), position)).toBeLessThan(1e-9);
      if (away(center, position) > 90) expect(forward(position)).toBeNull();
      // The same way from the centre, on the limb, where a hair in the plane is metres on the ground.
      const edge = geoInterpolate(center, position)(90 / away(center, position));
      expect(away(inverse(forward(edge)), edge)).toBeLessThan(1e-5);
      expect(inverse(forward(edge).map((metres) => metres * 1.000001))).toBeNull();
    }
  }
});

test.each(CENTERS)("from %d, %d the Jacobian is the slope of forward", (...center) => {
  const { forward, jacobian } = orthographic({ center });
  const [lon, lat] = [center[0] + 33, center[1] * 0.7 + 5];
  const slope = (dLon, dLat, axis) =>
    (forward([lon + dLon, lat + dLat])[axis] - forward([lon - dLon, lat - dLat])[axis]) / 2e-4;
  expect(jacobian([lon, lat])).toEqual(
    [0, 1].map((axis) => close([slope(1e-4, 0, axis), slope(0, 1e-4, axis)], 3)),
  );
  expect([jacobian([lon + 180, -lat]), forward([0, 91]), forward([NaN, 0])]).toEqual([
    null,
    null,
    null,
  ]);
});

test("on a rolled and flattened globe, unproject undoes project", () => {
  const view = {
    ...DEFAULT_VIEW,
    center: [40, 35],
    roll: 50,
    projection: "orthographic",
    ellipsoid: { a: 1, f: 0.2 },
  };
  const camera = createCamera(view, { width: 800, height: 600 });
  expect(camera.projection.unproject(camera.projection.project([90, -10]))).toEqual(
    close([90, -10], 9),
  );
});
