import { geoDistance, geoInterpolate } from "d3-geo";
import { expect, test } from "vitest";
import { draw, vega } from "../support/draw.js";
import { rayCast } from "../support/ray-cast.js";
import { subpaths } from "../support/read-svg.js";

const FRAME = { width: 800, height: 800 };

test("a line joins its points in order, one for each z, with a gap where a position is missing", async () => {
  const data = {
    lon: [0, 5, 10, 15, null, 20, 30],
    lat: [0, 20, 0, 20, null, 0, 0],
    z: [..."ababaaa"],
  };
  const { items, svg } = await draw(
    { marks: [{ mark: "line", data, z: "z", strokeDasharray: "4 2" }] },
    [],
  );
  const ends = items("line").map((line) =>
    subpaths(line.element).map((points) =>
      [points[0], points.at(-1)].map((point) => Math.round(rayCast({}, FRAME, point)[0]) + 0),
    ),
  );
  expect(ends).toEqual([
    [
      [0, 10],
      [20, 30],
    ],
    [[5, 15]],
  ]);
  expect(svg).toContain('stroke-dasharray="4 2"');
});

async function arcOf([x1, y1], [x2, y2], options, view) {
  const [arc] = (
    await draw({ view, marks: [{ mark: "arc", data: [{}], x1, y1, x2, y2, ...options }] })
  ).items("arc");
  return arc ? subpaths(arc.element) : [];
}

test("an arc follows the great circle, across the antimeridian too", async () => {
  const [from, to, view] = [[140, 35], [-122, 37], { center: [-170, 30] }];
  const [points] = await arcOf(from, to, {}, view);
  points.forEach((point, i) => {
    expect(
      geoDistance(rayCast(view, FRAME, point), geoInterpolate(from, to)(i / (points.length - 1))),
    ).toBeLessThan(1e-3);
  });
  expect(await arcOf(from, to, { arrow: true }, view)).toEqual([
    points,
    [expect.anything(), points.at(-1).map((px) => expect.closeTo(px, 1)), expect.anything()],
  ]);
});

test("a raised arc shows beyond the limb, and is hidden behind the globe", async () => {
  // Along the meridian 110°E, which is wholly behind the globe from here.
  const view = { projection: "orthographic", zoom: 0.7 };
  expect(await arcOf([110, -40], [110, 40], {}, view)).toEqual([]);
  const [points, ...others] = await arcOf([110, -40], [110, 40], { height: 0.2 }, view);
  const radii = points.map(([x, y]) => Math.hypot(x - 400, y - 400) / (0.7 * 360));
  expect([others, radii[0], radii.at(-1)]).toEqual([
    [],
    expect.closeTo(1, 2),
    expect.closeTo(1, 2),
  ]);
  const peak = (1 + 0.2 * ((80 * Math.PI) / 180)) * Math.sin((110 * Math.PI) / 180);
  expect(Math.max(...radii)).toBeCloseTo(peak, 2);
});

test("an arc's ends can be looked up among places, or among the countries", async () => {
  const view = { center: [-100, 40] };
  const routes = {
    mark: "arc",
    data: vega("flights-airport.csv"),
    from: "origin",
    to: "destination",
    places: vega("airports.csv"),
  };
  const [arc] = (
    await draw({ view, marks: [{ ...routes, filter: { origin: "SFO", destination: "JFK" } }] })
  ).items("arc");
  expect(arc["data-name"]).toBe("SFO → JFK");
  expect(rayCast(view, FRAME, subpaths(arc.element)[0][0])).toEqual(
    [-122.37, 37.62].map((degrees) => expect.closeTo(degrees, 1)),
  );

  const warnings = [];
  const data = { a: ["Chad", "Mali"], b: ["ES", "Atlantis"] };
  expect(
    (await draw({ marks: [{ mark: "arc", data, from: "a", to: "b" }] }, warnings)).items("arc"),
  ).toHaveLength(1);
  expect(warnings).toEqual(['marks[0].data: 1 row matches no country: "Atlantis" (row 2).']);
});
