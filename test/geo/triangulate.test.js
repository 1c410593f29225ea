import { geoArea } from "d3-geo";
import { expect, test } from "vitest";
import { countriesPyramid } from "../../src/atlas/countries.ts";
import { triangulate } from "../../src/geo/mesh/triangulate.ts";
import { SOURCE } from "../support/source-atlas.js";

/** Van Oosterom and Strackee's solid angle. It has no sign, so a fold or an overlap adds to it. */
function sphericalArea(a, b, c) {
  const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  const [u, v] = [b, c].map((corner) => corner.map((part, axis) => part - a[axis]));
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return 2 * Math.atan2(Math.abs(dot(a, normal)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

test("each country's triangles add up to its spherical area", async () => {
  const pyramid = countriesPyramid();
  const level = await pyramid.level(pyramid.tolerancesRad.length - 1);
  const triangles = triangulate(level);
  const [vectors, features, indices] = ["vectors", "features", "indices"].map((list) => [
    ...triangles[list].view(),
  ]);
  const areas = SOURCE.map(() => 0);
  const corner = (i) => vectors.slice(3 * indices[i], 3 * indices[i] + 3);
  for (let i = 0; i < indices.length; i += 3) {
    areas[features[indices[i]]] += sphericalArea(corner(i), corner(i + 1), corner(i + 2));
  }
  SOURCE.forEach(({ name, polygons }, feature) => {
    const expected = polygons.reduce((sum, polygon) => sum + geoArea(polygon), 0);
    // A few of the source's rings cross themselves, and d3 counts their loops as negative.
    expect.soft(Math.abs(areas[feature] - expected), name).toBeLessThanOrEqual(0.002 * expected);
  });
});
