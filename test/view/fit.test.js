import { expect, test } from "vitest";
import { loadCountries } from "../../src/atlas/countries.ts";
import { resolveView } from "../../src/scene/compile/resolve-view.ts";
import { createCamera } from "../../src/view/camera.ts";
import { GEOGRAPHIC } from "../../src/view/projection/coordinates.ts";
import { DEFAULT_VIEW } from "../../src/view/view.ts";

const map = await loadCountries();
const PLACES = { maps: [map], regions: new Map(), coordinates: GEOGRAPHIC };
const FRAME = { width: 900, height: 600 };

function fitted(name, view) {
  const camera = createCamera(
    resolveView(DEFAULT_VIEW, { ...view, fit: name }, PLACES, FRAME),
    FRAME,
  );
  const shows = (position) => {
    const [x, y] = camera.projection.project(position) ?? [-1, -1];
    return x > 0 && x < FRAME.width && y > 0 && y < FRAME.height;
  };
  return { shows, zoom: camera.view.zoom };
}

test.each([
  ["France", 6, { Brest: [-4.5, 48.4], Bonifacio: [9.2, 41.4] }, { Cayenne: [-52.3, 4.9] }],
  [
    "Netherlands",
    20,
    { Maastricht: [5.7, 50.85], Ameland: [5.75, 53.45] },
    { Bonaire: [-68.3, 12.2] },
  ],
  ["Indonesia", 2, { Sabang: [95.3, 5.9], Merauke: [140.4, -8.5], Rote: [123.1, -10.8] }, {}],
  ["Japan", 2.5, { Wakkanai: [141.7, 45.4], Naha: [127.7, 26.2], Ishigaki: [124.2, 24.4] }, {}],
  ["New Zealand", 3, { Reinga: [172.7, -34.45], Stewart: [167.8, -47] }, {}],
  [
    "Russia",
    1,
    { Kaliningrad: [20.5, 54.7], Uelen: [-169.8, 66.1], Vladivostok: [131.9, 43.1] },
    {},
  ],
  ["Fiji", 8, { Nadi: [177.4, -17.8], Lakeba: [-178.8, -18.2] }, {}],
  ["USA", 1.8, { Seattle: [-122.3, 47.6], Miami: [-80.2, 25.8] }, { Guam: [144.8, 13.4] }],
])("fitting %s frames what people mean", (name, leastZoom, inside, outside) => {
  const { shows, zoom } = fitted(name);
  expect(zoom).toBeGreaterThanOrEqual(leastZoom);
  expect(Object.keys(inside).filter((place) => !shows(inside[place]))).toEqual([]);
  expect(Object.keys(outside).filter((place) => shows(outside[place]))).toEqual([]);
});

test.each([{}, { roll: 60, projection: "orthographic" }])(
  "every country's body fits in %j",
  (view) => {
    const cut = map.places.filter(
      ({ name }, feature) => !map.hullOf(feature).every(fitted(name, view).shows),
    );
    expect(cut).toEqual([]);
  },
);
