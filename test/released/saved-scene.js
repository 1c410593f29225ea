import { join } from "node:path";
import { geoProjection } from "d3-geo";
import { expect } from "vitest";
import { elementsOf, featuresOf, markOf, parseSVG, ringsHold } from "../support/read-svg.js";
import { ROOT } from "../support/serve.js";

/** The page of version 0.1.0 saved this scene, while its address had this link. */
export const SAVED_FILE = join(ROOT, "test/fixtures/released/saved-by-the-page.json");
export const SAVED_LINK = "#center=21.5846,-14.1287&zoom=1.844&roll=10&theme=dark";

export const SAVED_FRAME = { width: 1440, height: 900 };
export const SAVED_VIEW = {
  center: [21.584645, -14.128732],
  zoom: 1.844,
  roll: 10,
  projection: "perspective",
  distance: 4,
};

export const PORTS = [
  { name: "A", position: [3.4, 6.4], tons: 10 },
  { name: "B", position: [39.7, -4.1], tons: 40 },
  { name: "C", position: [18.4, -33.9], tons: 90 },
];

/** The file names these in German, with decimal commas. Each position is far from any border or lake. */
export const SCORES = [
  { code: "KEN", value: 2.25, position: [38.5, 0.5] },
  { code: "AUT", value: 1.5, position: [14.8, 47.5] },
  { code: "EGY", value: 7.5, position: [29, 26] },
  { code: "PER", value: 4, position: [-75, -10] },
];

/** Makes d3-geo's projection for a pinhole camera, with the horizon at the documented radius. */
export function perspective({ center, zoom, roll, distance }, { width, height }) {
  const raw = (lon, lat) => {
    const k = Math.sqrt(distance ** 2 - 1) / (distance - Math.cos(lat) * Math.cos(lon));
    return [k * Math.cos(lat) * Math.sin(lon), k * Math.sin(lat)];
  };
  return geoProjection(raw)
    .rotate([-center[0], -center[1], -roll])
    .scale(0.45 * Math.min(width, height) * zoom)
    .translate([width / 2, height / 2]);
}

export function expectScore(svg, view, { code, value, position }) {
  const point = perspective(view, SAVED_FRAME)(position);
  const { path } = featuresOf(svg).find(({ rings }) => ringsHold(rings, point)) ?? {};
  expect(path?.getAttribute("data-code"), `the country at ${position}`).toBe(code);
  expect(path.getAttribute("data-value"), `the value of ${code}`).toBe(String(value));
}

/** Checks an export of the saved scene in its own view. */
export function expectSavedPicture(svg) {
  const document = parseSVG(svg);
  expect(document.documentElement.getAttribute("viewBox")).toBe("0 0 1440 900");
  for (const mark of ["sphere", "graticule", "countries", "dot", "labels"])
    expect(markOf(document, mark), `the mark ${mark}`).toBeDefined();
  for (const column of ["Wert", "tons"]) expect(svg).toContain(`data-legend="${column}"`);
  expectScore(svg, SAVED_VIEW, SCORES[0]);

  const dots = elementsOf(markOf(document, "dot"), "circle");
  const read = (name, attribute) =>
    Number(dots.find((dot) => dot.getAttribute("data-name") === name)?.getAttribute(attribute));
  for (const { name, position, tons } of PORTS) {
    const [x, y] = perspective(SAVED_VIEW, SAVED_FRAME)(position);
    expect(read(name, "cx"), `x of port ${name}`).toBeCloseTo(x, 1);
    expect(read(name, "cy"), `y of port ${name}`).toBeCloseTo(y, 1);
    const areaShare = (read(name, "r") / read("C", "r")) ** 2;
    expect(areaShare, `area of port ${name}`).toBeCloseTo(tons / 90, 2);
  }
}
