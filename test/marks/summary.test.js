import { readFileSync } from "node:fs";
import { geoDistance } from "d3-geo";
import { latLngToCell } from "h3-js";
import { describe, expect, test } from "vitest";
import { draw, vega } from "../support/draw.js";
import { randomPosition, seeded } from "../support/random.js";
import { rayCast } from "../support/ray-cast.js";
import { distanceToRings, ringsHold, subpaths } from "../support/read-svg.js";

const FRAME = { width: 400, height: 400 };
const EARTH_RADIUS_KM = 6371;
const VIEWS = [
  [0, 90],
  [30, -90],
  [180, 10],
  [-20, 20],
].map((center) => ({ center }));

const between = seeded(7);
const scattered = Array.from({ length: 400 }, (_, i) => {
  const [lon, lat] = randomPosition(between);
  return { name: `p${i}`, lon, lat, size: i % 10 };
});

/** Holds what the SVG shows on top, at pixels clear of any edge, against what should be there. */
async function expectAtPixels(mark, view, check) {
  const { items } = await draw({ ...FRAME, view, marks: [mark] });
  const shapes = items(mark.mark).map((item) => ({ ...item, rings: subpaths(item.element) }));
  let checked = 0;
  for (let i = 0; i < 300; i++) {
    const pixel = [between(80, 320), between(80, 320)];
    const position = rayCast(view, FRAME, pixel);
    if (shapes.some(({ rings }) => distanceToRings(rings, pixel) < 0.7)) continue;
    check(
      shapes.findLast(({ rings }) => ringsHold(rings, pixel)),
      position,
    );
    checked++;
  }
  expect(checked).toBeGreaterThan(100);
}

const numberOf = (item) => item && Number(item["data-value"]);

describe.each(VIEWS)("centred on $center", (view) => {
  test.each([
    [undefined, (rows) => rows.length],
    [{ sum: "size" }, (rows) => rows.reduce((sum, { size }) => sum + size, 0)],
    [{ count_if: { sql: "size > 4" } }, (rows) => rows.filter(({ size }) => size > 4).length],
  ])("hexbin with %j", (fill, reduce) =>
    expectAtPixels({ mark: "hexbin", data: scattered, resolution: 0, fill }, view, (item, at) => {
      const cellOf = ([lon, lat]) => latLngToCell(lat, lon, 0);
      const rows = scattered.filter(({ lon, lat }) => cellOf([lon, lat]) === cellOf(at));
      expect(numberOf(item)).toBe(rows.length > 0 ? reduce(rows) : undefined);
    }),
  );

  test("density is the sum of each point's bell", () => {
    const [bandwidth, step] = [700, 0.01];
    const thresholds = Array.from({ length: 15 }, (_, i) => step * (i + 1));
    const mark = { mark: "density", data: scattered, bandwidth, weight: "size", thresholds };
    return expectAtPixels(mark, view, (item, at) => {
      const bells = scattered.map(({ lon, lat, size }) => {
        const km = geoDistance(at, [lon, lat]) * EARTH_RADIUS_KM;
        return (size * Math.exp(-((km / bandwidth) ** 2) / 2)) / (2 * Math.PI * bandwidth ** 2);
      });
      const density = 10_000 * bells.reduce((a, b) => a + b);
      const level = numberOf(item) ?? 0;
      expect(density).toBeGreaterThan(0.97 * level);
      if (level < 0.145) expect(density).toBeLessThan(1.03 * (level + step));
    });
  });

  const wave = ([lon, lat]) => lat / 30 + Math.cos(lat / 57.3) * Math.sin((lon + 40) / 57.3);
  const gridFrom = (west) =>
    Array.from({ length: 72 * 36 }, (_, i) => {
      const [lon, lat] = [west + 5 * (i % 72), -87.5 + 5 * Math.floor(i / 72)];
      return { lon, lat, height: wave([lon, lat]) };
    });

  test.each([-177.5, -180, 0])("contours of a grid from %d° follow its values", (west) => {
    const thresholds = Array.from({ length: 14 }, (_, i) => -3.5 + i / 2);
    return expectAtPixels(
      { mark: "contour", data: gridFrom(west), thresholds },
      view,
      (item, at) => {
        expect(wave(at) - numberOf(item)).toBeGreaterThan(-0.1);
        expect(wave(at) - numberOf(item)).toBeLessThan(0.6);
      },
    );
  });

  test("a raster's cell has the value of the node in it", () =>
    expectAtPixels({ mark: "raster", data: gridFrom(-180) }, view, (item, [lon, lat]) => {
      const node = [5 * Math.round(lon / 5), 5 * Math.floor(lat / 5) + 2.5];
      expect(numberOf(item)).toBeCloseTo(wave(node), 3);
    }));

  test("a Voronoi cell is that of the nearest point", () =>
    expectAtPixels({ mark: "voronoi", data: scattered, fill: "size" }, view, (item, at) => {
      const distances = scattered.map(({ lon, lat }) => geoDistance(at, [lon, lat]));
      expect(item["data-name"]).toBe(`p${distances.indexOf(Math.min(...distances))}`);
    }));

  test("a hull holds what lies between its points, and nothing beyond them", () => {
    const reach = (position) => geoDistance(position, view.center);
    const data = scattered.filter(({ lon, lat }) => reach([lon, lat]) < 0.7);
    return expectAtPixels({ mark: "hull", data, fill: "red" }, view, (item, at) => {
      if (reach(at) < 0.4) expect(item).toBeDefined();
      if (reach(at) > 0.7) expect(item).toBeUndefined();
    });
  });
});

test("the Delaunay mesh of an octahedron's corners is its edges", async () => {
  const data = { lon: [0, 90, 180, -90, 0, 0], lat: [0, 0, 0, 0, 89.99, -89.99] };
  const { items } = await draw({ ...FRAME, marks: [{ mark: "delaunay", data }] });
  const points = subpaths(items("delaunay")[0].element).flat();
  const isOnAxis = (axis) => (point) => Math.abs(point[axis] - 200) < 0.2;
  expect(points.filter((point) => !isOnAxis(0)(point) && !isOnAxis(1)(point))).toEqual([]);
  for (const axis of [0, 1]) {
    const along = points.filter(isOnAxis(axis)).map((point) => point[1 - axis]);
    expect([Math.min(...along), Math.max(...along)].map(Math.round)).toEqual([20, 380]);
  }
});

test("the grid of a year's rain is read in its place", () => {
  const file = vega("annual-precip.json");
  const { width, values, translate } = JSON.parse(readFileSync(file, "utf8"));
  const view = { center: [180, 0], zoom: 6 };
  return expectAtPixels({ mark: "raster", data: file }, view, (item, [lon, lat]) => {
    const [x, y] = [lon - translate[0], translate[1] - lat].map(Math.floor);
    expect(numberOf(item)).toBe(values[y * width + x]);
  });
});

test.each(["hexbin", "density", "contour", "raster", "voronoi", "delaunay", "hull"])(
  "%s of no rows draws nothing",
  async (mark) => {
    const { svg } = await draw({ marks: [{ mark, data: scattered, filter: { size: 99 } }] });
    expect(svg).not.toContain("data-name");
  },
);

test("scattered points are refused as a grid", async () => {
  await expect(draw({ marks: [{ mark: "contour", data: scattered }] })).rejects.toThrow(
    /not those of a regular grid.*hexbin/,
  );
});

test.each(["hexbin", "density"])("by default %s tells the parts of a city apart", async (mark) => {
  const data = { riots: vega("la-riots.csv") };
  const { items } = await draw(
    { data, view: { fit: "riots" }, marks: [{ mark, data: "riots" }] },
    [],
  );
  expect(new Set(items(mark).map(({ fill }) => fill)).size).toBeGreaterThan(3);
  const xs = items(mark).flatMap(({ element }) =>
    subpaths(element)
      .flat()
      .map(([x]) => x),
  );
  expect(Math.max(...xs) - Math.min(...xs)).toBeLessThan(800);
});
