import { geoDistance, geoInterpolate, geoMercator, geoOrthographic } from "d3-geo";
import { describe, expect, test } from "vitest";
import { draw, inRow } from "../support/draw.js";
import { HOSTILE_NAMES } from "../support/hostile-names.js";
import { rayCast } from "../support/ray-cast.js";
import { distanceToRings, elementsOf, markOf, subpaths } from "../support/read-svg.js";

const FRAME = { width: 800, height: 800 };
const NAIROBI = [36.817, -1.283];
const GLOBE = { projection: "orthographic", center: [30, 0] };
const project = geoOrthographic().rotate([-30, 0]).scale(360).translate([400, 400]);

const numbersOf = (element, ...names) => names.map((name) => Number(element.getAttribute(name)));
const near = (values, digits = 0) => values.map((value) => expect.closeTo(value, digits));
const textsOf = (node) => elementsOf(node, "text").map(({ textContent }) => textContent);
const pinsOf = ({ document }) =>
  elementsOf(document, "g").filter((group) => group.getAttribute("data-mark") === "pin");

function boxOf(rect) {
  const [x, y, width, height] = numbersOf(rect, "x", "y", "width", "height");
  return [x, y, x + width, y + height];
}

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const drawPins = (...pins) =>
  draw({ view: GLOBE, marks: pins.map((pin) => ({ mark: "pin", ...pin })) });

describe("a pin", () => {
  test.each([
    ["Nairobi", NAIROBI, "Nairobi"],
    [[10, 20], [10, 20], undefined],
    // The city is meant, and not the middle of its state.
    ["Kano", [8.517, 12], "Kano"],
  ])("at %j stands there, under its own name", async (at, position, name) => {
    const [pin] = pinsOf(await drawPins({ at }));
    expect(numbersOf(elementsOf(pin, "circle")[0], "cx", "cy")).toEqual(near(project(position)));
    expect([textsOf(pin)[0], elementsOf(pin, "path")]).toEqual([name, []]);
  });

  test("has a leader from its point to a label that is moved away", async () => {
    const [pin] = pinsOf(await drawPins({ at: NAIROBI, label: "Here", dx: 60, dy: -40 }));
    const [x, y] = project(NAIROBI);
    const box = boxOf(elementsOf(pin, "rect")[0]);
    expect([box[0], (box[1] + box[3]) / 2]).toEqual(near([x + 60, y - 40]));
    const [[from, to]] = subpaths(elementsOf(pin, "path").at(-1));
    expect(from).toEqual(near([x, y]));
    expect(overlap([...to, ...to], box), "the leader ends under the label").toBe(true);
  });

  test("keeps its label off its neighbours' and inside the frame", async () => {
    const crowd = [0, 1, 2, 3, 4].map((i) => ({
      at: [30 + i / 2, i / 3],
      label: `Place number ${i}`,
    }));
    const pins = pinsOf(
      await drawPins(
        ...crowd,
        { at: [110, 0], label: "At the edge of the world" },
        { at: [0, 0], label: "Far", dx: -5000 },
      ),
    );
    const boxes = pins.map((pin) => boxOf(elementsOf(pin, "rect")[0]));
    expect(
      boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other))),
    ).toEqual([]);
    expect(boxes.flat().filter((px) => px < 0 || px > 800)).toEqual([]);
  });

  test("takes the place of the basemap's name, and is hidden behind the globe", async () => {
    const pins = ["Nairobi", "Lima"].map((at) => ({ mark: "pin", at }));
    const { document } = await draw({
      view: { fit: "Kenya" },
      marks: [{ mark: "basemap" }, ...pins],
    });
    expect(textsOf(document).filter((text) => /Nairobi|Lima/.test(text))).toEqual(["Nairobi"]);
  });

  test("keeps its label as text", async () => {
    const labels = HOSTILE_NAMES.slice(0, 3);
    const pins = pinsOf(
      await drawPins(...labels.map((label, i) => ({ at: [30, 20 * i], label, fontSize: 4 }))),
    );
    expect(pins.map((pin) => pin.getAttribute("data-name"))).toEqual(labels);
    expect(
      pins.flatMap((pin) => elementsOf(pin)).filter(({ tagName }) => /script|img/.test(tagName)),
    ).toEqual([]);
  });

  test.each([
    [
      { at: "Nairobbi" },
      /^marks\[0\].at: There is no place called "Nairobbi". Did you mean Nairobi/,
    ],
    [{ at: [10, 100] }, /^marks\[0\].at: latitude 100 is outside/],
    [{ at: [0, 0], label: "x".repeat(501) }, /^marks\[0\].label: expected at most 500/],
  ])("that is bad is refused: %#", (pin, message) =>
    expect(drawPins(pin)).rejects.toThrow(message),
  );
});

test("a route follows the great circles between its places", async () => {
  const through = [[-9, 39], [77, 28], NAIROBI];
  const [route] = (await draw({ view: GLOBE, marks: [{ mark: "route", through }] })).items("route");
  for (const leg of [0, 1])
    for (const fraction of [0, 0.3, 0.5, 1]) {
      const point = project(geoInterpolate(through[leg], through[leg + 1])(fraction));
      expect(distanceToRings(subpaths(route.element), point)).toBeLessThan(0.6);
    }
});

describe("a scale bar", () => {
  async function barOf(view, options) {
    const bar = markOf(
      (await draw({ view, marks: [{ mark: "scalebar", ...options }] })).document,
      "scalebar",
    );
    const [km, px] = numbersOf(bar, "data-km", "data-px");
    const [points] = subpaths(elementsOf(bar, "path").at(-1));
    expect(points.at(-1)[0] - points[0][0], "its drawn length").toBeCloseTo(px, 1);
    return { km, px, label: textsOf(bar).at(-1) };
  }

  test.each([1, 3, 40, 4096])("is true across the middle of the globe at zoom %d", async (zoom) => {
    const view = { center: [20, 55], zoom, roll: 25, distance: 4, projection: "perspective" };
    const { km, px } = await barOf(view);
    const ends = [-0.5, 0.5].map((side) => rayCast(view, FRAME, [400 + side * px, 400]));
    expect((6371 * geoDistance(...ends)) / km).toBeCloseTo(1, 1.7);
  });

  test("is true at the latitude of a Mercator map's middle", async () => {
    const [equator, north] = await Promise.all(
      [0, 60].map((lat) => barOf({ projection: "mercator", center: [0, lat], zoom: 8 })),
    );
    expect(north.px / north.km / (equator.px / equator.km)).toBeCloseTo(2, 2);
    expect(
      geoMercator()
        .scale((6371 * equator.px) / equator.km)
        .translate([0, 0])([180, 0])[0] / 8,
    ).toBeCloseTo(360, -0.7);
  });

  test("is a round number of miles or metres, if it is asked or must", async () => {
    const miles = await barOf({ zoom: 10 }, { units: "mi" });
    expect([miles.label, miles.km]).toEqual(["100 mi", expect.closeTo(160.934, 2)]);
    expect((await barOf({ zoom: 4096 })).label).toBe("400 m");
  });
});

describe("a locator", () => {
  const view = { center: [37, 10], zoom: 4, roll: 0, distance: 4, projection: "perspective" };

  test.each([
    ["top-right", [1, -1]],
    ["bottom-left", [-1, 1]],
  ])("in the %s corner outlines the ground at the frame's corners", async (corner, sides) => {
    const locator = markOf(
      (await draw({ view, marks: [{ mark: "countries" }, { mark: "locator", corner }] })).document,
      "locator",
    );
    const [cx, cy, r] = numbersOf(elementsOf(locator, "circle")[0], "cx", "cy", "r");
    expect([cx, cy].map((px) => Math.sign(px - 400))).toEqual(sides);
    const small = geoOrthographic().rotate([-37, -10]).scale(r).translate([cx, cy]);
    const frame = subpaths(elementsOf(locator, "path").at(-1));
    for (const point of [
      [0, 0],
      [800, 0],
      [800, 800],
      [0, 800],
    ])
      expect(distanceToRings(frame, small(rayCast(view, FRAME, point)))).toBeLessThan(0.3);
    expect(
      elementsOf(locator).filter((each) => each.hasAttribute("data-code")),
      "its countries are no features",
    ).toEqual([]);
  });

  test("is refused where it could not be true", async () => {
    const facet = { views: [{ zoom: 1 }, { zoom: 2 }] };
    await expect(draw({ facet, marks: [{ mark: "locator" }] })).rejects.toThrow(
      "can describe only one view",
    );
    await expect(
      draw({ view: { projection: "identity" }, marks: [{ mark: "scalebar" }] }),
    ).rejects.toThrow("no known scale");
  });
});

describe("colour groups", () => {
  const groups = [
    { name: "Lived", color: "red", places: ["Kenya", "Seychelles", "DE-BY"] },
    { name: "Seen", color: "#00f", places: ["Chad", "Kenya"] },
    { places: ["Mali"] },
  ];

  test.each(["countries", "basemap"])(
    "of the %s paint countries and provinces, and make a legend",
    async (mark) => {
      const { document, legends } = await draw({ view: GLOBE, marks: [{ mark, groups }] });
      const paintOf = (code) =>
        elementsOf(document)
          .filter(
            (each) => each.getAttribute("data-code") === code && each.hasAttribute("data-value"),
          )
          .map(
            (each) =>
              `${each.tagName} ${each.getAttribute("fill")} ${each.getAttribute("data-value")}`,
          );
      expect(["KEN", "DE-BY", "SYC", "NER"].map(paintOf)).toEqual([
        ["path #0000ff Seen"],
        ["path #ff0000 Lived"],
        ["path #ff0000 Lived", "circle #ff0000 Lived"],
        [],
      ]);
      expect(legends).toEqual([["Lived", "Seen"]]);
    },
  );

  test("refuse a city", () =>
    expect(
      draw({ marks: [{ mark: "countries", groups: [{ places: ["Chad", "Eldoret"] }] }] }),
    ).rejects.toThrow('marks[0].groups[0].places[1]: "Eldoret" is a city'));
});

test("headings over a map that fills the frame stand on opaque bands, which no name is under", async () => {
  const texts = { title: "A title", caption: "A caption", source: "A source" };
  const { document } = await draw({
    ...texts,
    view: { fit: "Poland" },
    marks: [{ mark: "basemap" }],
  });
  const rects = elementsOf(document, "rect").filter((rect) => rect.hasAttribute("data-band"));
  expect(
    rects.map((rect) => [rect.getAttribute("fill"), rect.hasAttribute("fill-opacity")]),
  ).toEqual(Array(2).fill(["#ffffff", false]));
  const inBands = elementsOf(document, "text").filter((text) => {
    const point = numbersOf(text, "x", "y");
    return rects.some((rect) => overlap([...point, ...point], boxOf(rect)));
  });
  expect(inBands.map(({ textContent }) => textContent)).toEqual(Object.values(texts));
});

describe("themes", () => {
  test("wikipedia has the encyclopedia's frame, projection and colours, and turns to its subject", async () => {
    const { document, items, svg } = await draw({
      theme: "wikipedia",
      marks: [{ mark: "basemap", highlight: "Peru" }],
    });
    expect(numbersOf(document.documentElement, "width", "height")).toEqual([550, 550]);
    const fills = Object.fromEntries(
      items("countries").map((item) => [item["data-code"], item.fill]),
    );
    expect([fills.PER, fills.BRA]).toEqual(["#346733", "#b9b9b9"]);
    const lima = geoOrthographic().rotate([75, 9.2]).scale(247.5).translate([275, 275])([
      -77.1, -12.1,
    ]);
    expect(
      distanceToRings(
        subpaths(items("countries").find((item) => item["data-code"] === "PER").element),
        lima,
      ),
    ).toBeLessThan(1.5);
    expect(svg).toMatch(/id="ocean" fill="#ffffff"/);
    expect(svg).toMatch(/stroke="#aaaaaa" stroke-width="1.5"/);
    expect(svg).toMatch(/stroke-width="0.3"[^>]*>\s*<path id="coasts"/);
    expect(svg).toContain('stroke="#335033"');
    expect(svg).not.toMatch(/<text|Gradient|id="background"/);
  });

  test("a scene's own colours and font reach the map and all its text", async () => {
    const theme = {
      base: "print",
      ocean: "#102030",
      land: "#405060",
      border: "lime",
      accent: "orange",
      font: 'Gill Sans"><x',
    };
    const { document, items, svg } = await draw({
      theme,
      title: "T",
      marks: [{ mark: "basemap" }, { mark: "pin", at: "Accra" }, { mark: "scalebar" }],
    });
    expect(items("countries")[0].fill).toBe("#405060");
    expect(svg).toMatch(
      /id="ocean" fill="#102030".*id="national-borders" fill="none" stroke="#00ff00".*fill="#ffa500"/s,
    );
    expect(svg, "names are light on dark land").toMatch(/fill="#f2f6fb"[^>]*>Algeria/);
    const fonts = elementsOf(document).flatMap((each) => each.getAttribute("font-family") ?? []);
    expect([...new Set(fonts)]).toEqual(["'Gill Sans><x', Helvetica, Arial, sans-serif"]);
  });
});

describe("legends", () => {
  const kinds = Array.from({ length: 22 }, (_, i) => `A category with a long name ${i}`);

  test.each([
    [800, 800],
    [900, 420],
    [320, 320],
    [420, 700],
  ])("never cover the globe at %d × %d", async (width, height) => {
    const dots = {
      mark: "dot",
      data: inRow({
        kind: kinds.slice(0, width / 40),
        v: kinds.slice(0, width / 40).map((_, i) => i + 1),
      }),
      fill: "kind",
      r: "v",
    };
    const { document } = await draw({ width, height, marks: [{ mark: "sphere" }, dots] });
    const [cx, cy, r] = numbersOf(
      elementsOf(document, "circle").find((each) => each.getAttribute("id") === "ocean"),
      "cx",
      "cy",
      "r",
    );
    const points = elementsOf(document, "g")
      .filter((group) => group.hasAttribute("data-legend"))
      .flatMap((legend) => {
        const [left, top, scale = 1] = legend
          .getAttribute("transform")
          .match(/[\d.]+/g)
          .map(Number);
        return elementsOf(legend, "text").flatMap((text) => {
          const [x, y] = numbersOf(text, "x", "y");
          return [0, 5 * text.textContent.length].map((dx) => [
            left + scale * (x + dx),
            top + scale * (y + 9),
          ]);
        });
      });
    expect(points.length).toBeGreaterThan(16);
    expect(points.filter(([x, y]) => Math.hypot(x - cx, y - cy) < r)).toEqual([]);
    expect(r, "the globe's radius").toBeGreaterThan(0.22 * Math.min(width, height));
  });

  test("give a unit and a format", async () => {
    const marks = [{ mark: "dot", data: inRow({ pay: [1000, 3000] }), fill: "pay" }];
    const [texts] = (await draw({ marks, color: { unit: "a year", tickFormat: "$,.0f" } })).legends;
    expect(texts.slice(0, 2)).toEqual(["pay (a year)", "$1,000"]);
  });

  test("name sources of one colour, where there are others to tell them from", async () => {
    const data = { ports: inRow({ v: [1] }), roads: inRow({ v: [1, 2] }) };
    const [ports, roads] = [
      { mark: "dot", data: "ports" },
      { mark: "line", data: "roads" },
    ];
    const legendsOf = async (...marks) => (await draw({ data, marks })).legends;
    expect(await legendsOf(ports, roads)).toEqual([["ports", "roads"]]);
    expect(await legendsOf(ports)).toEqual([]);
    expect(
      await legendsOf({ ...ports, fill: "teal", legend: "Harbours" }, { ...roads, legend: false }),
    ).toEqual([["Harbours"]]);
  });

  test("span only the filtered rows with rescale", async () => {
    const data = {
      country: ["Chad", "Mali", "Chad", "Mali"],
      year: [2000, 2000, 2020, 2020],
      v: [1, 5, 100, 900],
    };
    const lastTick = async (rescale) =>
      (
        await draw({
          marks: [{ mark: "countries", data, fill: "v", filter: { year: 2000 }, rescale }],
        })
      ).legends[0].at(-2);
    expect([await lastTick(true), await lastTick(false)]).toEqual(["5", "800"]);
  });
});

describe("assigning a name to a place", () => {
  const drawTable = (mark, values, assign, warnings) =>
    draw(
      {
        view: { projection: "equal-earth" },
        marks: [{ mark, data: { values, assign }, fill: "v" }],
      },
      warnings,
    );
  const valuesOf = (items) =>
    Object.fromEntries(
      items.flatMap((item) =>
        item["data-value"] ? [[item["data-name"], item["data-value"]]] : [],
      ),
    );

  test.each([
    ["countries", { country: ["Chad", "Mali", "Kush"] }, "Sudan", "Sudan"],
    ["provinces", { state: ["Texas", "Ohio", "Kush"] }, "US-UT", "Utah"],
    ["dot", { city: ["Accra", "Nairobi", "Kush"] }, "Khartoum", "Khartoum"],
  ])("draws its row with the %s mark, and warns no more", async (mark, names, place, name) => {
    const { items } = await drawTable(mark, { ...names, v: [1, 2, 3] }, { Kush: place });
    expect(valuesOf(items(mark))[name]).toBe("3");
  });

  test("says so if either is unknown", async () => {
    const [table, warnings] = [{ country: ["Chad", "Mali"], v: [1, 2] }, []];
    await expect(drawTable("countries", table, { Mali: "Narnia" })).rejects.toThrow(
      '"Mali" is assigned to "Narnia", but there is no such country.',
    );
    await drawTable("countries", table, { Kush: "Sudan" }, warnings);
    expect(warnings).toEqual([
      expect.stringContaining('"Kush" is assigned to a place, but no row has that name.'),
    ]);
  });
});

test.each(["Japan", "Russia", "United States"])(
  "a small map of %s names its capital",
  async (fit) => {
    const { svg } = await draw({
      width: 500,
      height: 400,
      view: { fit },
      marks: [{ mark: "basemap", highlight: fit }],
    });
    expect(svg).toMatch(/data-name="(Tokyo|Moscow|Washington[^"]*)" data-capital/);
  },
);
