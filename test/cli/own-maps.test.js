import { describe, expect, test } from "vitest";
import { featuresOf, ringsHold } from "../support/read-svg.js";
import { fixture, run } from "../support/run-command.js";

const FLAT = "--projection equirectangular --center 0,0";
const maps = (line) => run(fixture("maps"), line);
const onFlat = ([lon, lat]) => [400 + (lon * 768) / 360, 400 - (lat * 768) / 360];
const ringsOf = (svg, mark = "geo") => featuresOf(svg, mark).flatMap(({ rings }) => rings);
const isInFrame = ([x, y]) => x > 0 && x < 800 && y > 0 && y < 800;

describe("joins", () => {
  test.each([
    ["provinces.geojson states.csv", ["California 1", "Texas 2"]],
    ["provinces.geojson states-iso.csv", ["California 1", "Texas 2"]],
    ["provinces.geojson canada.csv", ["Alberta 1", "Manitoba 1"]],
    ["country-in-parts.geojson two-countries.csv", ["France 2", "Italy 1", "Italy 1"]],
    ["counties.geojson fips.csv", ["Cook 2", "Washington 1"]],
    ["serbia.geojson serbia.csv", ["Hungary 2", "Republic of Serbia 1"]],
    ["counties.geojson county-names.csv", ["Cook 2"], /ambiguous.*"Washington"/],
  ])("%s", async (files, expected, warning) => {
    const { items, warnings } = await maps(`--map ${files} --fill v`);
    const joined = items("countries").filter((item) => item["data-value"]);
    expect(joined.map((item) => `${item["data-name"]} ${item["data-value"]}`).sort()).toEqual(
      expected,
    );
    expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  test("a parent's name fits all of its features", async () => {
    const { svg } = await maps("--map provinces.geojson --fit Canada");
    const whole = featuresOf(svg).filter(({ rings }) => rings.flat().every(isInFrame));
    expect(whole.map(({ name }) => name).sort()).toEqual(["Alberta", "Manitoba"]);
  });

  test("a filter keeps a map's features", async () => {
    const { svg } = await maps("--map provinces.geojson --filter admin=Canada");
    expect(
      featuresOf(svg)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["Alberta", "Manitoba"]);
  });
});

describe("geometry", () => {
  test.each([
    [
      "box-100-to-290.geojson",
      [
        [170, 0],
        [-100, 0],
      ],
      [[0, 0]],
    ],
    [
      "mask-179.9.geojson",
      [
        [-100, 0],
        [100, -60],
      ],
      [[20, 45]],
    ],
    [
      "belt-179.9.geojson",
      [
        [0, 0],
        [150, 10],
      ],
      [[0, 40]],
    ],
    [
      "night-two-laps.geojson",
      [
        [0, -80],
        [170, 0],
        [-170, 0],
      ],
      [
        [0, 0],
        [170, 70],
      ],
    ],
    ["box-wider-than-180.geojson --convention rfc7946", [[60, 20]], [[-100, 20]]],
    ["wkt.csv", [[10, 10]], [[30, 10]]],
  ])("%s", async (file, inside, outside) => {
    const { svg, warnings } = await maps(`${file} ${FLAT}`);
    const holds = (position) => ringsHold(ringsOf(svg), onFlat(position));
    expect(inside.filter(holds)).toEqual(inside);
    expect(outside.filter(holds)).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test("a table's WKT is drawn, and not the countries beside it", async () => {
    const { items } = await maps("wkt-with-country.csv --fill area");
    expect(
      items("geo")
        .map((item) => item["data-value"])
        .sort(),
    ).toEqual(["5", "7"]);
    expect(items("countries").filter((item) => item["data-value"])).toEqual([]);
  });

  test("edges are straight in the file's own system", async () => {
    const { svg } = await maps(
      "polar-straight-edges.geojson --center 0,-90 --projection stereographic",
    );
    const [square, traverse] = ["square", "traverse"].map((name) =>
      featuresOf(svg, "geo")
        .find((each) => each.name === name)
        .rings.flat(),
    );
    const halfSides = square.map(([x, y]) => Math.max(Math.abs(x - 400), Math.abs(y - 400)));
    expect(Math.max(...halfSides) - Math.min(...halfSides)).toBeLessThan(0.7);
    const ys = traverse.map(([, y]) => y);
    expect(Math.max(...ys) - Math.min(...ys)).toBeLessThan(0.7);
  });

  test("a sliver can be labelled", async () => {
    const { warnings, items } = await maps("--map sliver.geojson --labels");
    expect(items("countries").map((item) => item["data-name"])).not.toContain("Feature 1");
    expect(warnings).toEqual([]);
  });
});

describe("the view", () => {
  test("turns to the bulk of the data", async () => {
    const mainland = featuresOf((await maps("--map far-territories.geojson")).svg).find(
      ({ name }) => name === "Mainland",
    );
    const xs = mainland.rings.flat().map(([x]) => x);
    expect(mainland.rings.flat().every(isInFrame)).toBe(true);
    expect(Math.max(...xs) - Math.min(...xs)).toBeGreaterThan(400);
  });

  test.each(["world-box.geojson", "south-cap.geojson", "mask-179.9.geojson"])(
    "holds all of %s",
    async (file) => {
      const points = ringsOf((await maps(file)).svg).flat();
      expect(points.length).toBeGreaterThan(8);
      expect(points.filter((point) => !isInFrame(point))).toEqual([]);
    },
  );

  const boxOf = (svg, country) => {
    const points = featuresOf(svg)
      .find(({ name }) => name === country)
      .rings.flat();
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    return {
      left: Math.min(...xs),
      width: Math.max(...xs) - Math.min(...xs),
      height: Math.max(...ys) - Math.min(...ys),
    };
  };

  test("albers fits a place outside North America", async () => {
    const { width, height } = boxOf(
      (await maps("--fit Indonesia --projection albers")).svg,
      "Indonesia",
    );
    expect(width).toBeGreaterThan(550);
    expect(width / height).toBeCloseTo(46 / 17, 0);
  });

  test("a conic fit takes its parallels from the place", async () => {
    const { width, height } = boxOf(
      (await maps("--fit Botswana --projection conic-equal-area")).svg,
      "Botswana",
    );
    // Botswana is about 970 km wide and 1,010 km high.
    expect(width / height).toBeCloseTo(0.96, 1);
  });

  test.each(['"CAN; USA; MEX"', '"North America"'])("a fit to %s keeps Alaska", async (places) => {
    const { svg } = await maps(`--fit ${places} --projection equirectangular`);
    const [, alaska] = featuresOf(svg)
      .find(({ name }) => name.startsWith("United States of"))
      .rings.sort((a, b) => spanOf(b) - spanOf(a));
    expect(spanOf(alaska)).toBeGreaterThan(100);
    expect(alaska.filter((point) => !isInFrame(point))).toEqual([]);
  });
});

function spanOf(ring) {
  return Math.max(...ring.map(([x]) => x)) - Math.min(...ring.map(([x]) => x));
}

describe("messages", () => {
  test.each(
    [
      [`box-wider-than-180.geojson ${FLAT}`, /--convention rfc7946/],
      ["link.kml", /links are not followed/, /no features/],
      [`robinson.svg ${FLAT}`, /projection such as Robinson/],
      ["units-row.csv --fill WIND", /^Rows 1 to 2.*units/],
      ["--map collapsed.geojson", /"Tiny state"/],
      ["mostly-minus-99.geojson"],
    ].map(([line, ...patterns]) => [line, patterns]),
  )("%s", async (line, patterns) => {
    expect((await maps(line)).warnings).toEqual(
      patterns.map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    ["chart-units.geojson", /"reflect-y", or "identity"/],
    ["pixels.geojson", /"reflect-y", or "identity"/],
    ["unknown.fgb", /FlatGeobuf/],
  ])("%s is refused with its cause", (file, message) =>
    expect(maps(file)).rejects.toThrow(message),
  );

  test("a feature without a name has no label", async () => {
    const { svg } = await maps("--map unnamed.geojson --labels");
    expect([...new Set([...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text))]).toEqual([
      "Westland",
    ]);
  });

  test("a colour needs no #", async () => {
    const { items, legends } = await maps("hex.geojson --fill color");
    expect(items("geo").map(({ stroke }) => stroke)).toEqual(["#00ff00", "#ff00aa"]);
    expect(legends).toEqual([]);
  });
});
