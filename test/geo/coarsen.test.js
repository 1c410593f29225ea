import { expect, test } from "vitest";
import { countriesPyramid } from "../../src/atlas/countries.ts";
import { coarsenLevel } from "../../src/geo/lod/coarsen.ts";
import { coarseToleranceRad } from "../../src/geo/lod/pyramid.ts";
import { buildMeshes } from "../../src/geo/mesh/mesh.ts";
import { distanceToLine } from "../../src/geo/plane/ring.ts";
import { gridLonLat } from "../../src/geo/sphere/grid.ts";
import { createCamera } from "../../src/view/camera.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

const { projection, box } = createCamera(
  { ...DEFAULT_VIEW, center: [120, 5] },
  { width: 1024, height: 768 },
);
const exact = await countriesPyramid().level(0);
const coarse = coarsenLevel(exact, coarseToleranceRad(projection.finestPxPerRad));

const triangleCount = (level) =>
  Object.values(buildMeshes(level)).reduce((sum, { indices }) => sum + indices.length / 3, 0);

test("a coarse level has under two fifths of the triangles, and its islands are specks", () => {
  expect(triangleCount(coarse)).toBeLessThan(0.4 * triangleCount(exact));
  expect(coarse.lineArcs.length).toBeGreaterThan(1000);
});

test("every point of the exact level is within two pixels of a coarse outline", () => {
  const lines = Array.from({ length: coarse.arcStarts.length - 1 }, (_, arc) =>
    projection.line(coarse, arc, box),
  );
  const all = lines.flat();
  let [checked, worstPx] = [0, 0];
  lines.forEach((own, arc) => {
    for (let i = exact.arcStarts[arc]; i < exact.arcStarts[arc + 1]; i++) {
      const point = projection.project(gridLonLat(exact.points, i));
      if (!point || projection.footprint.limbDistance(point) > 0.95) continue;
      checked++;
      const nearest = (some) => Math.min(...some.map((line) => distanceToLine(line, ...point)));
      worstPx = Math.max(worstPx, nearest(own) <= 1.5 ? nearest(own) : nearest(all));
    }
  });
  expect(checked).toBeGreaterThan(5000);
  expect(worstPx).toBeLessThanOrEqual(2);
});
