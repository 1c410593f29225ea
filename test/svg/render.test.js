import { expect, test } from "vitest";
import { renderSVG } from "../../src/svg/export.ts";
import { elementsOf, featuresOf, markOf, parseSVG, subpaths } from "../support/read-svg.js";

test("is plain SVG, with a group for each mark and a named path for each country", async () => {
  const svg = await renderSVG({ title: "World" });
  const all = elementsOf(parseSVG(svg));
  const tags = [
    "circle",
    "defs",
    "g",
    "path",
    "radialGradient",
    "rect",
    "stop",
    "svg",
    "text",
    "title",
  ];
  expect([...new Set(all.map(({ tagName }) => tagName))].sort()).toEqual(tags);
  expect(all.map((each) => each.getAttribute("data-mark")).filter(Boolean)).toEqual([
    "sphere",
    "graticule",
    "countries",
    "lakes",
    "borders",
  ]);
  expect(svg).not.toMatch(/transform=|style=|NaN|undefined|rgba?\(/);
  const ids = all.map((each) => each.getAttribute("id")).filter(Boolean);
  expect(new Set(ids).size).toBe(ids.length);

  const features = featuresOf(svg);
  expect(new Set(features.map(({ name }) => name)).size).toBe(features.length);
  const { path } = features.find(({ name }) => name === "Côte d'Ivoire");
  expect([path.getAttribute("id"), path.getAttribute("data-code"), path.textContent]).toEqual([
    "cote-d-ivoire",
    "CIV",
    "Côte d'Ivoire",
  ]);
  expect(features.map(({ name }) => name)).not.toContain("Japan");
});

test("the same scene gives the same bytes", async () => {
  const scene = { theme: "political", view: { fit: "Chile" } };
  const first = await renderSVG(scene);
  await renderSVG({ view: { center: [100, 0] } });
  expect(await renderSVG(scene)).toBe(first);
});

test("a view inside one country is that country, closed along the frame or the horizon", async () => {
  const [framed, ...others] = featuresOf(
    await renderSVG({ view: { center: [-52, -10], zoom: 60 } }),
  );
  expect([framed.name, others, framed.rings.map((ring) => ring.length)]).toEqual([
    "Brazil",
    [],
    [4],
  ]);

  const [round] = featuresOf(await renderSVG({ view: { center: [105, 64], distance: 1.01 } }));
  expect(round.name).toBe("Russia");
  const radii = round.rings.flat().map(([x, y]) => Math.hypot(x - 400, y - 400));
  expect(radii.filter((radius) => Math.abs(radius - 360) > 0.08)).toEqual([]);
});

test.each([
  ["Russia", [180, 67]],
  ["Antarctica", [180, -88]],
])("no border runs through %s along the antimeridian", async (name, center) => {
  const svg = await renderSVG({
    view: { center, zoom: 60 },
    marks: [{ mark: "countries", strokeWidth: 3 }],
  });
  expect(featuresOf(svg).map((feature) => feature.name)).toContain(name);
  const lines = elementsOf(markOf(parseSVG(svg), "countries"), "path").flatMap(subpaths);
  expect(lines.flat().filter(([x, y]) => Math.abs(x - 400) < 1 && Math.abs(y - 400) < 300)).toEqual(
    [],
  );
});

test("a title stays text, and a long one stays in the frame", async () => {
  const title = `</text><script>"&'\u0000\ud800`;
  expect(
    elementsOf(parseSVG((await renderSVG({ title })).replaceAll("\ufffd", "?")), "text").at(-1)
      .textContent,
  ).toBe(`</text><script>"&'??`);
  const lines = elementsOf(
    parseSVG(await renderSVG({ title: "word ".repeat(40), width: 400 })),
    "tspan",
  );
  const sizePx = lines[0].parentNode.getAttribute("font-size");
  // Half an em is about the mean width of a letter.
  expect(
    Math.max(...lines.map(({ textContent }) => (textContent.length * sizePx) / 2)),
  ).toBeLessThan(400);
});
