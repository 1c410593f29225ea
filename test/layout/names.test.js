import { createRequire } from "node:module";
import { openSync } from "fontkit";
import { expect, test } from "vitest";
import { textWidthPx } from "../../src/layout/text/text-metrics.ts";
import { drawPlace, namesOf, textsOf } from "../support/basemap.js";
import { draw } from "../support/draw.js";
import { randomPosition, seeded } from "../support/random.js";
import { elementsOf, featuresOf, markOf, ringsHold } from "../support/read-svg.js";

const { resolve } = createRequire(import.meta.url);
const [REGULAR, BOLD] = ["400Regular", "700Bold"].map((face) =>
  openSync(resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)),
);

function inherited(element, name) {
  return (
    element.getAttribute?.(name) || (element.parentNode && inherited(element.parentNode, name))
  );
}

/** The box of an upright name's ink, measured in the font itself. */
function inkOf({ element, lines, x, y }) {
  const size = Number(inherited(element, "font-size"));
  const font = inherited(element, "font-weight") === "bold" ? BOLD : REGULAR;
  const spacing = Number(element.getAttribute("letter-spacing"));
  const width = Math.max(
    ...lines.map(
      (line) => (size * font.layout(line).advanceWidth) / font.unitsPerEm + spacing * line.length,
    ),
  );
  const left =
    x - width * { middle: 0.5, end: 1, start: 0 }[inherited(element, "text-anchor") ?? "start"];
  return [left, y - 0.72 * size, left + width, y + (1.15 * (lines.length - 1) + 0.1) * size];
}

const between = seeded(13);
const VIEWS = [
  ...["Chile", "Russia", "Fiji", "Switzerland", "India", "Singapore"].map((fit) => ({ fit })),
  ...Array.from({ length: 14 }, (_, i) => ({
    center: i % 2 ? randomPosition(between) : [between(0, 110), between(10, 55)],
    zoom: 2 ** between(0, 6),
  })),
];

test.each(VIEWS)("in %j no text overlaps or is cut, and every dot has its name", async (view) => {
  const { document } = await draw({
    view,
    title: "A title that takes some room",
    caption: "And a caption",
    marks: [{ mark: "basemap" }],
  });
  const names = namesOf(document)
    .filter(({ element }) => !element.hasAttribute("transform"))
    .map((name) => ({ text: name.text, box: inkOf(name) }));
  const meet = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  const overlapping = names.flatMap((a, i) =>
    names.slice(0, i).flatMap((b) => (meet(a.box, b.box) ? [`${a.text} / ${b.text}`] : [])),
  );
  expect(overlapping).toEqual([]);
  expect(names.filter(({ box }) => Math.min(...box) < 0 || Math.max(...box) > 800)).toEqual([]);
  expect(
    elementsOf(markOf(document, "cities"), "circle").map((dot) => dot.getAttribute("data-name")),
  ).toEqual(textsOf(document, "cities"));
});

test.each(VIEWS)("in %j each country that fills a twentieth is named on its land", async (view) => {
  const { svg, document } = await draw({ view, marks: [{ mark: "basemap" }] });
  const samples = Array.from({ length: 1600 }, (_, i) => [
    10 + 20 * (i % 40),
    10 + 20 * Math.floor(i / 40),
  ]);
  const labels = namesOf(document).filter(({ mark }) => mark === "labels");
  const unnamed = featuresOf(svg)
    .filter(({ rings }) => samples.filter((point) => ringsHold(rings, point)).length >= 80)
    .filter(({ name, rings }) => {
      const label = labels.find(({ text }) => text === name);
      const [left, top, right, bottom] = label ? inkOf(label) : [];
      return !label || !ringsHold(rings, [(left + right) / 2, (top + bottom) / 2]);
    });
  expect(unnamed.map(({ name }) => name)).toEqual([]);
});

test("weight and italics tell the kinds of names apart", async () => {
  const names = namesOf((await drawPlace("Kenya")).document);
  const styleOf = (wanted) => {
    const { element } = names.find(({ text }) => text === wanted);
    return ["font-weight", "font-style"].map((name) => element.getAttribute(name) ?? "").join("");
  };
  expect(["Kenya", "Nairobi", "Mombasa", "Indian Ocean", "Lake Victoria"].map(styleOf)).toEqual([
    "bold",
    "bold",
    "",
    "italic",
    "italic",
  ]);
});

test("names are translated, and features keep their English ones", async () => {
  const { document, items } = await drawPlace("Italy", {}, { language: "de" });
  expect(textsOf(document, "labels")).toContain("Italien");
  expect(textsOf(document, "seas")).toContain("Adriatisches Meer");
  expect(items("countries").map((item) => item["data-name"])).toContain("Italy");
});

test.each(["Wlliamsburg", "Łódź", "Москва", "iii lll", "WWW MMM"])(
  "%s is as wide as in the font",
  (text) => {
    const advances = REGULAR.glyphsForString(text).map(({ advanceWidth }) => advanceWidth);
    const expected = (100 * advances.reduce((a, b) => a + b)) / REGULAR.unitsPerEm;
    expect(textWidthPx(text, 100)).toBeCloseTo(expected, 0);
  },
);

test("a translated province is named without its kind", async () => {
  const { document } = await drawPlace("Switzerland", {}, { language: "de" });
  const names = textsOf(document, "provinces");
  expect(names.join().toLowerCase()).toContain("graubünden");
  expect(names.join()).not.toMatch(/kanton/i);
});

test.each([
  ["India", ["Mumbai", "Chennai", "Bengaluru"]],
  ["Japan", ["Tokyo", "Osaka"]],
  ["United States", ["San Francisco", "Chicago"]],
  ["China", ["Shanghai", "Manila"]],
  ["Netherlands", ["Rotterdam", "Utrecht", "Cologne"]],
  ["Germany", ["Hamburg", "Munich", "Cologne", "Frankfurt"]],
])("a map of %s names its great cities", async (country, cities) => {
  const { document } = await drawPlace(country);
  expect(textsOf(document, "cities")).toEqual(expect.arrayContaining(cities));
});

test("a country that is its own only province is not named as one", async () => {
  expect(textsOf((await drawPlace("Monaco")).document, "provinces")).not.toContain("Monaco");
});

test.each([
  ["Bavaria", "Germany"],
  ["Kansas", "United States of America"],
  ["Tuscany", "Italy"],
])("the highlighted %s does not hold the name of %s", async (highlight, country) => {
  const { svg, document } = await drawPlace(highlight, { highlight });
  const { rings } = featuresOf(svg, "provinces").find(({ name }) => name === highlight);
  const isInside = (wanted) => {
    const { x, y } = namesOf(document).find(({ text }) => text === wanted);
    return ringsHold(rings, [x, y]);
  };
  expect([highlight, country].map(isInside)).toEqual([true, false]);
});

test.each(["Poland", "Hungary", "Romania", "Kenya", "Laos", "Paraguay"])(
  "the highlighted %s is named at every zoom",
  async (highlight) => {
    for (const zoom of [1, 1.5, 2, 3, 4, 6]) {
      const { document } = await draw({
        view: { country: highlight, zoom },
        width: 600,
        height: 500,
        marks: [{ mark: "basemap", highlight }],
      });
      expect(textsOf(document, "labels"), `at zoom ${zoom}`).toContain(highlight);
    }
  },
);

test("three small highlighted neighbours are all named", async () => {
  const highlight = ["Austria", "Hungary", "Slovakia"];
  const { document } = await draw({
    view: { country: "Hungary", zoom: 2 },
    marks: [{ mark: "basemap", highlight }],
    height: 560,
  });
  expect(textsOf(document, "labels")).toEqual(expect.arrayContaining(highlight));
});

test.each([-90, 90])("round the pole at %d, no sea is named on land", async (lat) => {
  const { svg, document } = await draw({
    view: { center: [0, lat], zoom: 1.6 },
    marks: [{ mark: "basemap" }],
  });
  const seas = namesOf(document).filter(({ mark }) => mark === "seas");
  const land = featuresOf(svg).flatMap(({ rings }) => rings);
  expect(seas.length).toBeGreaterThan(4);
  expect(seas.filter(({ x, y }) => ringsHold(land, [x, y])).map(({ text }) => text)).toEqual([]);
});
