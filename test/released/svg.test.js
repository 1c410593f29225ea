import { expect, test } from "vitest";
import { elementsOf, markOf, parseSVG } from "../support/read-svg.js";
import { importEntry } from "./entry-point.js";

const { renderSVG } = await importEntry("terrella");

const attributesOf = (element) =>
  Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]));
const findBy = (node, attribute, value) =>
  elementsOf(node).find((element) => element.getAttribute(attribute) === value);

const rows = [{ name: "Buoy", lon: 0, lat: 0, country: "Chad", size: 7, year: 1999 }];
const SCENE = {
  title: "A title",
  caption: "A caption",
  width: 600,
  height: 400,
  background: "ivory",
  marks: [
    { mark: "sphere" },
    { mark: "graticule" },
    { mark: "countries", data: rows, fill: "size" },
    { mark: "dot", data: rows, r: 5, fill: "red", fillOpacity: 0.5 },
    { mark: "labels" },
  ],
};
const document = parseSVG(await renderSVG(SCENE));

test("the root has the frame's size, and the title, caption and background have their ids", () => {
  expect(attributesOf(document.documentElement)).toMatchObject({
    xmlns: "http://www.w3.org/2000/svg",
    width: "600",
    height: "400",
    viewBox: "0 0 600 400",
  });
  expect(elementsOf(document, "title")[0].textContent).toBe("A title");
  expect(findBy(document, "id", "title").textContent).toContain("A title");
  expect(findBy(document, "id", "caption").textContent).toContain("A caption");
  expect(attributesOf(findBy(document, "id", "background"))).toMatchObject({ fill: "#fffff0" });
});

test.each(SCENE.marks)("the mark $mark is a group with its name, and a layer", ({ mark }) => {
  expect(attributesOf(markOf(document, mark))).toMatchObject({
    id: mark,
    "inkscape:groupmode": "layer",
    "inkscape:label": mark,
  });
});

test("a country is a path with its name, code, value and tooltip", () => {
  const chad = findBy(markOf(document, "countries"), "data-code", "TCD");
  expect(chad.tagName).toBe("path");
  expect(attributesOf(chad)).toMatchObject({
    id: "chad",
    "data-name": "Chad",
    "data-value": "7",
    fill: expect.stringMatching(/^#[0-9a-f]{6}$/),
    d: expect.stringMatching(/^M/),
  });
  expect(elementsOf(chad, "title")[0].textContent).toContain("Chad");
});

test("a round dot is a circle in the frame's pixels, with a hex colour and its own opacity", () => {
  const [dot] = elementsOf(markOf(document, "dot"), "circle");
  expect(attributesOf(dot)).toMatchObject({
    "data-name": "Buoy",
    cx: "300",
    cy: "200",
    r: "5",
    fill: "#ff0000",
    "fill-opacity": "0.5",
  });
});

test("a legend is a group with its column, and a facet is a group round its marks", async () => {
  expect(findBy(document, "data-legend", "size")?.tagName).toBe("g");
  const faceted = parseSVG(await renderSVG({ ...SCENE, facet: { by: "year" } }));
  expect(markOf(findBy(faceted, "data-facet", "1999"), "dot")?.tagName).toBe("g");
});
