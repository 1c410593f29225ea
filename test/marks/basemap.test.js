import { describe, expect, test } from "vitest";
import { THEME_NAMES } from "../../src/scales/themes.ts";
import { drawPlace, markNames, textsOf } from "../support/basemap.js";
import { draw, vega } from "../support/draw.js";
import { elementsOf, featuresOf, markOf, ringsHold, subpaths } from "../support/read-svg.js";

const named = (items) => items.map((item) => item["data-name"]);
const byName = (items) => Object.fromEntries(items.map((item) => [item["data-name"], item]));

/** The width of a path's stroke, which it may inherit. */
function widthOf(element) {
  return Number(element.getAttribute("stroke-width")) || widthOf(element.parentNode);
}

test("Kenya has its lakes, rivers, provinces, cities and neighbours", async () => {
  const { items, document } = await drawPlace("Kenya");
  expect(named(items("lakes"))).toEqual(expect.arrayContaining(["Lake Victoria", "Lake Turkana"]));
  expect(named(items("rivers"))).toContain("Victoria Nile");
  expect(byName(items("provinces"))["Rift Valley"]["data-code"]).toMatch(/^KE-/);
  expect(items("lakes").filter((lake) => "data-code" in lake)).toEqual([]);
  expect(textsOf(document, "labels")).toEqual(
    expect.arrayContaining(["Kenya", "Tanzania", "Ethiopia", "Uganda", "Somalia"]),
  );
  expect(textsOf(document, "seas")).toContain("Indian Ocean");
  const { Nairobi, Mombasa } = byName(
    elementsOf(markOf(document, "cities"), "circle").map((circle) => ({
      "data-name": circle.getAttribute("data-name"),
      fill: circle.getAttribute("fill"),
    })),
  );
  expect(Nairobi.fill).not.toBe(Mombasa.fill);
});

test("each part is a layer of its own name, and can be left out", async () => {
  const parts = ["ice", "provinces", "rivers", "lakes", "borders", "seas", "cities", "labels"];
  expect(markNames((await drawPlace("Iceland")).document)).toEqual([
    "sphere",
    "graticule",
    "countries",
    ...parts,
  ]);
  for (const part of parts)
    expect(markNames((await drawPlace("Iceland", { [part]: false })).document)).not.toContain(part);
});

test("a scene draws the marks that it lists, and one that lists none gains lakes and dashes", async () => {
  const view = { fit: "Canada" };
  expect(markNames((await draw({ view, marks: [{ mark: "countries" }] })).document)).toEqual([
    "countries",
  ]);
  const { document, items } = await draw({ view });
  expect(markNames(document)).toEqual(["sphere", "graticule", "countries", "lakes", "borders"]);
  expect(named(items("lakes"))).toContain("Lake Superior");
});

test("provinces that stand alone draw their own outlines", async () => {
  const provinces = { mark: "provinces", data: [{ state: "Alaska", rate: 1 }], fill: "rate" };
  const outlinesOf = async (marks) =>
    (await draw({ view: { fit: "Alaska" }, marks })).document.getElementById("outlines");
  expect(widthOf(await outlinesOf([provinces]))).toBeGreaterThan(0);
  expect(await outlinesOf([{ mark: "countries" }, provinces])).toBeNull();
});

const lengthOf = (lines) =>
  lines
    .flatMap((line) => line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1])))
    .reduce((sum, length) => sum + length, 0);
const perimeterOf = ({ rings }) => lengthOf(rings.map((ring) => [...ring, ring[0]]));
const strokedLength = (paths) => lengthOf(paths.flatMap(subpaths));

test.each(["Tuscany", "Catalonia", "Wales", "Dordogne", "Allier", "Bavaria"])(
  "the outline of %s goes all the way round",
  async (highlight) => {
    const { svg, document } = await drawPlace(highlight, { highlight });
    const area = featuresOf(svg, "provinces").find(({ name }) => name === highlight);
    const outline = elementsOf(document.getElementById("provinces-highlight"), "path");
    expect(strokedLength(outline) / perimeterOf(area)).toBeCloseTo(1, 1.5);
  },
);

test.each(["Tuscany", "Province of Siena", "Tyrol"])(
  "in a table that has %s, every side of every province is stroked once",
  async (province) => {
    const { svg, document } = await draw({
      view: { center: [12.5, 42], zoom: 7 },
      marks: [{ mark: "provinces", data: [{ province, rate: 1 }], fill: "rate" }],
    });
    const lines = elementsOf(markOf(document, "provinces"), "path").filter(
      (path) => !path.hasAttribute("data-name"),
    );
    const outer = strokedLength([document.getElementById("outlines")]);
    const perimeters = featuresOf(svg, "provinces").reduce(
      (sum, area) => sum + perimeterOf(area),
      0,
    );
    expect((2 * strokedLength(lines) - outer) / perimeters).toBeCloseTo(1, 1.5);
  },
);

test("coasts, national borders and province borders have weights of their own", async () => {
  const { document } = await drawPlace("Kenya");
  const [province, coast, national] = ["province-borders", "coasts", "national-borders"].map((id) =>
    widthOf(document.getElementById(id)),
  );
  expect(province).toBeLessThan(coast);
  expect(coast).toBeLessThan(national);
});

test("a great river is wider than a small one", async () => {
  const rivers = byName((await drawPlace("Brazil")).items("rivers"));
  const widths = Object.values(rivers).map(({ element }) => widthOf(element));
  expect(widthOf(rivers.Amazon.element)).toBe(Math.max(...widths));
  expect(Math.min(...widths)).toBeLessThan(0.7 * Math.max(...widths));
});

test("the world is calm, and detail arrives with the zoom", async () => {
  const at = (zoom) => draw({ view: { center: [10, 48], zoom }, marks: [{ mark: "basemap" }] });
  const [world, close] = [await at(1), await at(14)];
  expect(named(world.items("provinces"))).not.toContain("Bavaria");
  expect(named(close.items("provinces"))).toContain("Bavaria");
  expect(textsOf(world.document, "cities")).not.toContain("Stuttgart");
  expect(textsOf(close.document, "cities")).toContain("Stuttgart");
});

test.each(["Kenya", "Norway", "United States"])(
  "%s is a small file of whole features",
  async (fit) => {
    const { svg, items } = await drawPlace(fit);
    expect(svg.length).toBeLessThan(600_000);
    for (const [mark, key] of [
      ["countries", "data-name"],
      ["provinces", "id"],
    ]) {
      const keys = items(mark).map((item) => item[key]);
      expect(keys).toEqual([...new Set(keys)]);
    }
    expect((await drawPlace(fit, { relief: true })).svg.length).toBeLessThan(1_500_000);
  },
);

test("no two themes give a layer the same colours", async () => {
  const styles = [];
  for (const theme of THEME_NAMES) {
    const { items } = await drawPlace("Kenya", { rivers: true }, { theme });
    styles.push(`${items("lakes")[0].fill} ${items("rivers")[0].stroke}`);
  }
  expect(new Set(styles).size).toBe(THEME_NAMES.length);
});

describe("relief", () => {
  test("is on in the physical theme alone", async () => {
    expect(markNames((await drawPlace("Nepal")).document)).not.toContain("relief");
    const { svg, document } = await drawPlace("Nepal", {}, { theme: "physical" });
    expect(markNames(document)).toContain("relief");
    expect(svg).toMatch(/<metadata>.*NOAA.*GeoNames.*CC BY 4\.0/);
  });

  test.each([
    ["Tibet", [88, 33], "Higher than 4000 m", true],
    ["the Ganges plain", [84, 26], "Higher than 500 m", false],
    ["the Mariana Trench", [143, 11.5], "Deeper than 5000 m", true],
    ["the North Sea", [3, 55], "Deeper than 200 m", false],
  ])("%s at %j: in the band %s is %s", async (_, center, band, isInside) => {
    const { svg } = await draw({ view: { center, zoom: 4 }, marks: [{ mark: "relief" }] });
    const { rings } = featuresOf(svg, "relief").find(({ name }) => name === band);
    expect(ringsHold(rings, [400, 400])).toBe(isInside);
  });
});

describe("a highlight", () => {
  test("marks a country out from its neighbours", async () => {
    const { Kenya, Tanzania, Uganda } = byName(
      (await drawPlace("Kenya", { highlight: "Kenya" })).items("countries"),
    );
    expect(Tanzania.fill).toBe(Uganda.fill);
    expect(Kenya.fill).not.toBe(Tanzania.fill);
  });

  test("of a region marks its countries, and no others", async () => {
    const { Vietnam, Thailand, China } = byName(
      (await drawPlace("Southeast Asia", { highlight: "Southeast Asia" })).items("countries"),
    );
    expect(Vietnam.fill).toBe(Thailand.fill);
    expect(Vietnam.fill).not.toBe(China.fill);
  });

  test("of a province needs no provinces mark", async () => {
    const { svg } = await draw({
      view: { fit: "US" },
      marks: [{ mark: "countries", highlight: "Georgia, US" }],
    });
    expect(svg.match(/data-code="US-\w+"/g)).toEqual(['data-code="US-GA"']);
  });

  test("rings a country that is too small to see, and no larger one", async () => {
    const { document } = await draw({
      view: { country: "Tuvalu" },
      marks: [{ mark: "countries", highlight: ["Tuvalu", "Australia"] }],
    });
    expect(elementsOf(document, "circle").map((ring) => ring.getAttribute("data-code"))).toEqual([
      "TUV",
    ]);
  });
});

describe("under data", () => {
  const income = { mark: "countries", data: vega("gapminder-health-income.csv"), fill: "income" };

  test("a tiny country gets a ring with its value", async () => {
    const { document } = await draw({ view: { country: "Malta" }, marks: [income] });
    const ring = elementsOf(document, "circle").find((c) => c.getAttribute("data-code") === "MLT");
    expect(ring.getAttribute("data-value")).toBe("30265");
  });

  test("a table of countries lies under the lakes, and the basemap shows less", async () => {
    const view = { fit: "Kenya" };
    const [plain, filled] = [
      await draw({ view, marks: [{ mark: "basemap" }] }),
      await draw({ view, marks: [{ mark: "basemap" }, income] }),
    ];
    expect(markNames(filled.document)).toEqual(markNames(plain.document));
    expect(textsOf(filled.document, "cities").length).toBeLessThan(
      textsOf(plain.document, "cities").length,
    );
  });

  test("the shading lies under the data", async () => {
    const dot = { mark: "dot", data: { lon: [0], lat: [0] } };
    const { svg } = await draw({ marks: [{ mark: "sphere" }, income, dot] });
    const [shade, rim] = Array.from(svg.matchAll(/<g id="(shading|rim)"/g), ({ index }) => index);
    expect(shade).toBeLessThan(svg.indexOf('data-mark="countries"'));
    expect(rim).toBeLessThan(svg.indexOf('data-mark="dot"'));
  });

  test("provinces join a table by name or by code", async () => {
    const data = { state: ["Texas", "US-CA", "Georgia"], v: [1, 2, 3] };
    const { items } = await draw({
      view: { fit: "US" },
      marks: [{ mark: "provinces", data, fill: "v" }],
    });
    const valued = items("provinces").filter((item) => item["data-value"]);
    expect(Object.fromEntries(valued.map((i) => [i["data-code"], i["data-value"]]))).toEqual({
      "US-TX": "1",
      "US-CA": "2",
      "US-GA": "3",
    });
  });
});
