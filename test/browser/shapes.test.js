import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import cases from "../fixtures/shapes.json";
import { pixelAt, screenshot, useBrowser } from "../support/browser.js";
import { expectSameFrame } from "../support/compare-frames.js";
import { randomPosition, randomView, seeded } from "../support/random.js";
import { rayCast } from "../support/ray-cast.js";
import { distanceToRings, featuresOf, ringsHold } from "../support/read-svg.js";
import { feature } from "../support/sample-files.js";

const browser = useBrowser();

const FRAME = { width: 400, height: 400 };
const sceneOf = (data, view) => ({ view, marks: [{ mark: "geo", data, fill: "#0000ff" }] });

/** The page's frame, as a function from a point to whether the screen and the export fill it. */
async function filling(page, scene) {
  const svg = await page.evaluate(async (scene) => {
    await globe.update(scene);
    await globe.idle();
    return globe.toSVG();
  }, scene);
  const screen = await screenshot(page);
  const paths = featuresOf(svg, "geo");
  return {
    rings: paths.flatMap(({ rings }) => rings),
    at: (point) => [
      pixelAt(screen, point)[0] < 128,
      paths.some(({ rings }) => ringsHold(rings, point)),
    ],
  };
}

test.each(Object.keys(cases))("%s, from any direction", async (name) => {
  const data = JSON.parse(
    readFileSync(new URL(`../fixtures/shapes/${name}.geojson`, import.meta.url)),
  );
  const page = await browser.openGlobe({ marks: [] }, FRAME);
  const between = seeded(name.length);
  const probes = ["filled", "empty"].flatMap((state) =>
    cases[name][state].map((position) => ({ position, state })),
  );
  const views = probes.flatMap(({ position: [lon, lat] }) => [
    { center: [lon, lat], zoom: 3 },
    {
      center: [lon + between(-40, 40), 0.7 * lat],
      roll: between(0, 360),
      projection: "orthographic",
    },
  ]);
  for (const view of views) {
    const { at, rings } = await filling(page, sceneOf(data, view));
    const points = await page.evaluate(
      (probes) => probes.map(({ position }) => globe.project(position)),
      probes,
    );
    const seen = probes
      .map((probe, i) => ({ ...probe, point: points[i] }))
      .filter(({ point }) => point && Math.hypot(point[0] - 200, point[1] - 200) < 170);
    expect(seen.length).toBeGreaterThan(0);
    for (const { point, state, position } of seen) {
      const label = `${position} in ${JSON.stringify(view)}`;
      expect(at(point)[1], label).toBe(state === "filled");
      if (distanceToRings(rings, point) > 1.5) expect(at(point)[0], label).toBe(state === "filled");
    }
  }
});

/** A star with a hole, on the flat map, with longitudes that may run past 180. */
function randomRings(between) {
  const [lon, lat] = [between(-180, 180), between(-55, 55)];
  const size = [between(10, 110), between(5, 89 - Math.abs(lat))];
  const star = (least, most) => {
    const count = Math.floor(between(8, 30));
    const ring = Array.from({ length: count }, (_, i) => {
      const [angle, reach] = [(2 * Math.PI * (i + between(0, 0.5))) / count, between(least, most)];
      return [lon + size[0] * reach * Math.cos(angle), lat + size[1] * reach * Math.sin(angle)];
    });
    return between() < 0.5 ? ring : ring.reverse();
  };
  const rings = [star(0.45, 1), star(0.1, 0.3)];
  return { center: [lon, lat], rings: between() < 0.5 ? rings : rings.reverse() };
}

test("random polygons, windings and views agree with a ray cast in both renderers", async () => {
  const page = await browser.openGlobe({ marks: [] }, FRAME);
  const between = seeded(4);
  const counts = { true: 0, false: 0 };
  for (let round = 0; round < 40; round++) {
    const { center, rings } = randomRings(between);
    const wrap = ([lon, lat]) => [((lon + 540) % 360) - 180, lat];
    const data = feature(
      "Polygon",
      rings.map((ring) => [...ring, ring[0]].map(wrap)),
    );
    const view = {
      ...randomView(between, 2),
      center: round % 2 ? randomPosition(between) : center,
    };
    const { at } = await filling(page, sceneOf(data, view));
    const truthAt = (point) => {
      const position = rayCast(view, FRAME, point);
      return (
        !!position &&
        [-360, 0, 360].some((turn) => ringsHold(rings, [position[0] + turn, position[1]]))
      );
    };
    for (let i = 0; i < 300; i++) {
      const [x, y] = [0, 1].map(() => Math.floor(between(0, 400)) + 0.5);
      const truth = truthAt([x, y]);
      const around = [-1.5, 0, 1.5].flatMap((dx) =>
        [-1.5, 0, 1.5].map((dy) => truthAt([x + dx, y + dy])),
      );
      if (around.includes(!truth)) continue;
      counts[truth]++;
      expect(at([x, y]), `round ${round} at ${x},${y}`).toEqual([truth, truth]);
    }
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(1000);
});

test("users' polygons, lines and points are the same on screen and in the export", async () => {
  const file = (name) => `/node_modules/vega-datasets/data/${name}`;
  const page = await browser.openGlobe({
    view: { center: [-98, 38], zoom: 2.5 },
    marks: [
      { mark: "sphere" },
      { mark: "geo", data: { file: file("us-10m.json"), object: "states" } },
      {
        mark: "geo",
        data: feature("LineString", [
          [-170, 10],
          [-20, 60],
        ]),
        stroke: "navy",
        strokeWidth: 4,
      },
      { mark: "geo", data: file("us-state-capitals.json"), r: 8, fill: "teal", opacity: 0.7 },
    ],
  });
  await expectSameFrame(page);
});
